package org.isoline.ingest.message;

/** What every input makes of what it receives. It names a bed or a patient; the stay is looked up later. */
public sealed interface Message permits SignalMessage, PatientEvent {}
