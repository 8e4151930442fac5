package org.isoline.ecg.diagnosis;

import java.nio.file.Path;
import java.util.zip.CRC32;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.ModelShelf;

/** Every trained model, read once and shared by all beds. */
public final class Models {
    private static final Models SHIPPED = new Models(ModelShelf.shipped());

    private final ModelShelf shelf;

    private Models(ModelShelf shelf) {
        this.shelf = shelf;
    }

    public static Models shipped() {
        return SHIPPED;
    }

    /**
     * The shipped models, each replaced by the file of its name in this folder if there is one.
     *
     * @throws org.isoline.ecg.learned.BadModelException if the folder or a file in it cannot be used
     */
    public static Models from(Path folder) {
        return new Models(ModelShelf.over(folder));
    }

    /** Changes whenever any model does. */
    public String fingerprint() {
        CRC32 sum = new CRC32();
        for (ModelFile file : shelf.opened()) {
            sum.update(file.version().getBytes(java.nio.charset.StandardCharsets.UTF_8));
        }
        return Long.toHexString(sum.getValue());
    }
}
