package org.isoline.ingest.recording;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user should know about how a file was read. Each note is kept once, and a damaged file cannot flood them. */
final class Notes {
    private static final int MOST = 30;

    private final Set<String> notes = new LinkedHashSet<>();

    void add(String note) {
        notes.add(notes.size() < MOST || notes.contains(note) ? note : "further notes are left out");
    }

    List<String> all() {
        return List.copyOf(notes);
    }
}
