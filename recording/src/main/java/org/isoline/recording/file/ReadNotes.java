package org.isoline.recording.file;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user should know about how a file was read. Each note is kept once, and a damaged file cannot flood them. */
public final class ReadNotes {
    private static final int MOST = 30;

    private final Set<String> notes = new LinkedHashSet<>();

    public void add(String note) {
        notes.add(notes.size() < MOST || notes.contains(note) ? note : "further notes are left out");
    }

    public List<String> all() {
        return List.copyOf(notes);
    }
}
