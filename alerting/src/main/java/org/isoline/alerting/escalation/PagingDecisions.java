package org.isoline.alerting.escalation;

import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.schemas.avro.FailingReceiver;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PagedAlarm;
import org.jspecify.annotations.Nullable;

/** Takes what the {@link PagingDispatcher} decides. All that one call produces must be stored together or not at all. */
public interface PagingDecisions {
    void page(Page page);

    void command(Command command);

    void delivery(DeliveryRecord delivery);

    /** The entry may go on changing until it is stored. Null forgets it. */
    void remember(String alarmId, @Nullable PagedAlarm alarm);

    void rememberFailure(String receiver, @Nullable FailingReceiver failure);
}
