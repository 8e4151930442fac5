package org.isoline.alerting.email;

import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPSenderFailedException;
import org.isoline.alerting.channel.Channel;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.alerting.channel.ReceiverLogin;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Tls;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;

/** Plain-text mail by SMTP. The subject stands alone, as a bridge to SMS or a pager may show nothing else. */
public final class EmailChannel implements Channel {
    private static final int SUBJECT_CHARACTERS = 250;
    private static final int FIRST_PERMANENT_REPLY = 500;
    private static final int REMEMBERED_PAGES = 10_000;
    private static final String SOME_ADDRESSES = " for some of the addresses";

    private final Properties smtp;
    private final Optional<ReceiverLogin> login;
    private final InternetAddress from;
    private final List<InternetAddress> to;

    /** By the id of a page that is still being tried. A restart forgets it, which costs an address one repeat. */
    private final Map<String, Progress> unfinished = Collections.synchronizedMap(new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Progress> eldest) {
            return size() > REMEMBERED_PAGES;
        }
    });

    /** Which addresses still wait for a page, whether any has it, and the final reply that any got instead. */
    private record Progress(List<InternetAddress> waiting, boolean reachedSome, int refusal) {}

    private enum Security {
        STARTTLS(587),
        TLS(465),
        NONE(25);

        private final int port;

        Security(int port) {
            this.port = port;
        }
    }

    private EmailChannel(
            Properties smtp, Optional<ReceiverLogin> login, InternetAddress from, List<InternetAddress> to) {
        this.smtp = smtp;
        this.login = login;
        this.from = from;
        this.to = to;
    }

    public static EmailChannel read(Section section, Duration timeout) {
        Security security = section.choice("security", Security.class).orElse(Security.STARTTLS);
        Properties smtp = new Properties();
        smtp.put("mail.smtp.host", section.requiredText("host"));
        smtp.put(
                "mail.smtp.port",
                section.integer("port", 1, 65_535).orElse(security.port).toString());
        for (String limit : List.of("connectiontimeout", "timeout")) {
            smtp.put("mail.smtp." + limit, Long.toString(timeout.toMillis()));
        }
        smtp.put("mail.smtp.starttls.enable", Boolean.toString(security == Security.STARTTLS));
        smtp.put("mail.smtp.starttls.required", Boolean.toString(security == Security.STARTTLS));
        smtp.put("mail.smtp.ssl.enable", Boolean.toString(security == Security.TLS));
        smtp.put("mail.smtp.ssl.checkserveridentity", "true");
        smtp.put("mail.smtp.socketFactory.fallback", "false");
        smtp.put("mail.smtp.quitwait", "false");
        // One mistyped address must not keep the page from the others.
        smtp.put("mail.smtp.sendpartial", "true");
        Tls.forClient(section)
                .ifPresent(tls ->
                        smtp.put("mail.smtp.ssl.socketFactory", tls.context().getSocketFactory()));
        List<InternetAddress> to = section.values("to", EmailChannel::address);
        if (to.isEmpty()) {
            throw section.problem("to", "is missing");
        }
        return new EmailChannel(smtp, ReceiverLogin.read(section), section.required("from", EmailChannel::address), to);
    }

    @Override
    public DeliveryOutcome send(OutgoingPage message) {
        String pageId = message.page().getPageId();
        Progress progress = Objects.requireNonNullElse(unfinished.remove(pageId), new Progress(to, false, 0));
        DeliveryOutcome outcome;
        try {
            transmit(compose(message), progress.waiting().toArray(InternetAddress[]::new));
            // Someone who was missed is not a success.
            return progress.refusal() == 0
                    ? DeliveryOutcome.delivered("accepted by the mail server")
                    : DeliveryOutcome.failed("SMTP " + progress.refusal() + SOME_ADDRESSES);
        } catch (AuthenticationFailedException e) {
            outcome = DeliveryOutcome.retry("the mail server refused the username or password");
        } catch (MessagingException e) {
            progress = after(e, progress);
            outcome = outcomeOf(e, progress.reachedSome());
        }
        if (outcome.status() == DeliveryOutcome.Status.RETRYING) {
            unfinished.put(pageId, progress);
        }
        return outcome;
    }

    private void transmit(MimeMessage mail, InternetAddress[] addresses) throws MessagingException {
        if (login.isPresent()) {
            Transport.send(
                    mail,
                    addresses,
                    login.get().username(),
                    login.get().password().value());
        } else {
            Transport.send(mail, addresses);
        }
    }

    private static Progress after(MessagingException failure, Progress before) {
        List<InternetAddress> waiting = new ArrayList<>(before.waiting());
        boolean reached = failure instanceof SendFailedException sent
                && sent.getValidSentAddresses() != null
                && waiting.removeAll(List.of(sent.getValidSentAddresses()));
        int refusal = before.refusal();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SMTPAddressFailedException refused
                    && refused.getReturnCode() >= FIRST_PERMANENT_REPLY) {
                waiting.remove(refused.getAddress());
                refusal = refused.getReturnCode();
            }
        }
        return new Progress(waiting, before.reachedSome() || reached, refusal);
    }

    @Override
    public boolean carries(PageKind kind) {
        return kind != PageKind.UPDATE && kind != PageKind.REFRESH;
    }

    private MimeMessage compose(OutgoingPage message) throws MessagingException {
        Page page = message.page();
        MimeMessage mail = new MimeMessage(Session.getInstance(smtp)) {
            /** The same on every attempt, so that a mail client can drop a repeat. */
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader(
                        "Message-ID",
                        "<" + page.getPageId()
                                + from.getAddress().substring(from.getAddress().lastIndexOf('@')) + ">");
            }
        };
        mail.setFrom(from);
        mail.setRecipients(MimeMessage.RecipientType.TO, to.toArray(InternetAddress[]::new));
        mail.setSentDate(Date.from(page.getCreatedAt()));
        mail.setSubject(OutgoingPage.cut(message.headline(), SUBJECT_CHARACTERS), "UTF-8");
        mail.setHeader("Auto-Submitted", "auto-generated");
        if (page.getKind() == PageKind.SOUND && message.alarm().getPriority() == AlarmPriority.HIGH) {
            mail.setHeader("Importance", "high");
        }
        StringBuilder text = new StringBuilder(message.headline()).append("\n\n");
        message.facts().forEach((label, fact) -> text.append(label + ": " + fact + "\n"));
        mail.setText(text.toString(), "UTF-8");
        return mail;
    }

    /** Replies from 500 are final, unless another address was only put off. */
    private static DeliveryOutcome outcomeOf(MessagingException failure, boolean partly) {
        int reply = Integer.MAX_VALUE;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            int code = replyIn(cause);
            reply = code >= 400 ? Math.min(reply, code) : reply;
        }
        if (reply == Integer.MAX_VALUE) {
            boolean plainOnly = String.valueOf(failure.getMessage()).contains("STARTTLS is required");
            return plainOnly
                    ? DeliveryOutcome.retry("the mail server does not offer STARTTLS")
                    : DeliveryOutcome.retry(failure);
        }
        String detail = "SMTP " + reply + (partly ? SOME_ADDRESSES : "");
        return reply >= FIRST_PERMANENT_REPLY
                ? DeliveryOutcome.failed(detail)
                : new DeliveryOutcome(DeliveryOutcome.Status.RETRYING, detail, Duration.ZERO, partly);
    }

    private static int replyIn(Throwable failure) {
        if (failure instanceof SMTPAddressFailedException refused) {
            return refused.getReturnCode();
        }
        if (failure instanceof SMTPSenderFailedException refused) {
            return refused.getReturnCode();
        }
        return failure instanceof SMTPSendFailedException refused ? refused.getReturnCode() : 0;
    }

    private static InternetAddress address(String text) {
        try {
            InternetAddress address = new InternetAddress(text, true);
            return new InternetAddress(address.getAddress(), address.getPersonal(), "UTF-8");
        } catch (AddressException | java.io.UnsupportedEncodingException e) {
            throw new IllegalArgumentException("'" + text + "' is not one e-mail address", e);
        }
    }
}
