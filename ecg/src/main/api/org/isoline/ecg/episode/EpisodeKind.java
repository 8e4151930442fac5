package org.isoline.ecg.episode;

/** The part of the beat that departs from the reference. */
public enum EpisodeKind {
    ST,
    T
}
