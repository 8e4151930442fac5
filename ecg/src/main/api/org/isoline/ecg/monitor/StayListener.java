package org.isoline.ecg.monitor;

import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.ischemia.BeatLabel;

/** Takes what a {@link StayMonitor} finds and decides, on the thread that feeds it. */
public interface StayListener extends MonitorListener {
    /** The classifier's verdict on the beat that was reported last, if it has one. */
    default void onBeatLabel(BeatLabel label) {}

    default void onFinding(Finding finding) {}

    default void onAlarm(AlarmEvent event) {}
}
