// @ts-expect-error -- an inner module of kafkajs 2.2, which has no types
import RequestQueue from 'kafkajs/src/network/requestQueue';

interface Queue {
  pending: unknown[];
  scheduleCheckPendingRequests: (this: Queue) => void;
}

/**
 * kafkajs 2.2.4 checks each connection's queue every millisecond, for ever, with a negative timeout that newer
 * Nodes warn of. A request that has to wait schedules its own check, so an empty queue needs none.
 */
export function stopIdlePolling(): void {
  const { prototype } = RequestQueue as { prototype: Queue };
  const schedule = prototype.scheduleCheckPendingRequests;
  prototype.scheduleCheckPendingRequests = function () {
    if (this.pending.length > 0) schedule.call(this);
  };
}
