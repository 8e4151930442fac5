package org.isoline.ecg.safety.alarms.st;

/** Why an ST change deserves a page, from the weakest reason to the strongest. */
enum PageReason {
    NONE(""),
    LASTING("it has lasted, and nothing else explains it"),
    CONTIGUOUS("it shows in neighbouring leads"),
    RECIPROCAL("another lead shows its mirror image"),
    LARGE("it is large");

    private final String words;

    PageReason(String words) {
        this.words = words;
    }

    String words() {
        return words;
    }
}
