package org.isoline.platform.access;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.isoline.platform.access.Credentials.Account;
import org.isoline.platform.access.Credentials.Token;
import org.isoline.platform.input.BadInputException;

/** The file of accounts and API tokens. A change replaces it whole, and running servers notice at once. */
public final class AccountsFile {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._@-]{0,63}");
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

    private final Path path;
    private final int iterations;

    public AccountsFile(Path path) {
        this(path, PasswordHash.ITERATIONS);
    }

    AccountsFile(Path path, int iterations) {
        this.path = path.toAbsolutePath();
        this.iterations = iterations;
    }

    public List<Caller> accounts() {
        return read().accounts().entrySet().stream()
                .map(entry -> new Caller(entry.getKey(), entry.getValue().role()))
                .toList();
    }

    public List<Caller> tokens() {
        return read().tokens().entrySet().stream()
                .map(entry -> new Caller(entry.getKey(), entry.getValue().role()))
                .toList();
    }

    public void addAccount(String name, AccessRole role, String password) {
        String key = legal(name);
        Account account = new Account(forPerson(role), PasswordHash.of(password, iterations));
        change(all -> {
            if (all.accounts().putIfAbsent(key, account) != null) {
                throw new BadInputException("there is already an account named " + key);
            }
        });
    }

    /** Also ends the account's sessions. */
    public void setPassword(String name, String password) {
        PasswordHash hash = PasswordHash.of(password, iterations);
        change(all -> all.accounts()
                .put(Credentials.folded(name), new Account(take(all, name).role(), hash)));
    }

    public void setRole(String name, AccessRole role) {
        change(all -> all.accounts()
                .put(
                        Credentials.folded(name),
                        new Account(forPerson(role), take(all, name).password())));
    }

    public void removeAccount(String name) {
        change(all -> take(all, name));
    }

    /** Returns the new token. Only its hash is kept, so it cannot be shown again. */
    public String addToken(String name, AccessRole role) {
        String key = legal(name);
        String token = "isoline_" + Secrets.random(32);
        change(all -> {
            if (all.tokens().putIfAbsent(key, new Token(role, Secrets.sha256(token))) != null) {
                throw new BadInputException("there is already a token named " + key);
            }
        });
        return token;
    }

    public void removeToken(String name) {
        change(all -> {
            if (all.tokens().remove(Credentials.folded(name)) == null) {
                throw new BadInputException("there is no token named " + name + " in " + path);
            }
        });
    }

    /** Changes whenever the file does. */
    String stamp() {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return file.fileKey() + " " + file.lastModifiedTime() + " " + file.size();
        } catch (IOException missing) {
            return "";
        }
    }

    Credentials read() {
        try {
            JsonNode tree = JSON.readTree(Files.readAllBytes(path));
            if (tree.path("version").asInt() != Credentials.VERSION) {
                throw new BadInputException(path + " is not an accounts file of version " + Credentials.VERSION);
            }
            return JSON.treeToValue(tree, Credentials.class);
        } catch (NoSuchFileException absent) {
            return Credentials.none();
        } catch (JacksonException damaged) {
            // The parser's message may quote the session key.
            throw new BadInputException(path + " is damaged: restore it, or delete it and add the accounts again");
        } catch (IOException e) {
            throw new BadInputException("cannot read the accounts file: " + e, e);
        }
    }

    void createIfMissing() {
        if (!Files.exists(path)) {
            change(all -> {});
        }
    }

    private synchronized void change(Consumer<Credentials> edit) {
        Path folder = path.resolveSibling(".").normalize();
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (FileChannel lock = FileChannel.open(Path.of(path + ".lock"), CREATE, WRITE)) {
                lock.lock(); // Held until the channel closes, so that two commands cannot lose each other's change.
                Credentials all = read();
                edit.accept(all);
                // A temporary file is readable by its owner alone.
                Path draft = Files.createTempFile(folder, "accounts", ".tmp");
                Files.write(draft, JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(all), WRITE, SYNC);
                Files.move(draft, path, ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new BadInputException("cannot write the accounts file: " + e, e);
        }
    }

    private Account take(Credentials all, String name) {
        Account account = all.accounts().remove(Credentials.folded(name));
        if (account == null) {
            throw new BadInputException("there is no account named " + name + " in " + path);
        }
        return account;
    }

    private static AccessRole forPerson(AccessRole role) {
        if (role == AccessRole.GATEWAY) {
            throw new BadInputException("a gateway cannot sign in: give it a token with 'isoline token add'");
        }
        return role;
    }

    private static String legal(String name) {
        String folded = Credentials.folded(name);
        if (!NAME.matcher(folded).matches()) {
            throw new BadInputException(
                    "a name starts with a letter or digit, may also hold . _ @ -, and has at most 64 characters");
        }
        return folded;
    }
}
