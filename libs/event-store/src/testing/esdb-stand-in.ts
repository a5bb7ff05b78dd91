import { promisify } from 'node:util';
import { Empty, StreamIdentifier } from '@eventstore/db-client/generated/shared_pb';
import { StreamsService } from '@eventstore/db-client/generated/streams_grpc_pb';
import { AppendResp, ReadResp } from '@eventstore/db-client/generated/streams_pb';
import { Server, ServerCredentials } from '@grpc/grpc-js';

type Logged = { stream: string; revision: number; position: number; message: any };

const nameOf = (options) => Buffer.from(options.getStreamIdentifier().getStreamName_asU8()).toString();
const identify = (stream: string) => new StreamIdentifier().setStreamName(Buffer.from(stream));

/**
 * EventStoreDB's Append and Read over real gRPC, in memory, as far as its protocol files and manual describe them.
 * Like the real log, this one has gaps between positions and system events among ours.
 */
export class EsdbStandIn {
  private readonly log: Logged[] = [];
  private server: Server;
  private port = 0;

  /** Called between storing an append and answering it. */
  beforeAnswer?: () => void;

  get url() {
    return `esdb://127.0.0.1:${this.port}?tls=false`;
  }

  async start() {
    this.server = new Server();
    this.server.addService(StreamsService, { append: this.append, read: this.read });
    const bind = promisify(this.server.bindAsync.bind(this.server));
    this.port = await bind(`127.0.0.1:${this.port}`, ServerCredentials.createInsecure());
    return this;
  }

  stop() {
    this.server.forceShutdown();
  }

  private eventsOf(stream: string) {
    return this.log.filter((event) => event.stream === stream);
  }

  private add(stream: string, revision: number, message) {
    const position = (this.log.length + 1) * 137;
    this.log.push({ stream, revision, position, message });
    return position;
  }

  private append = async (call, answer) => {
    const requests = await call.toArray().catch(() => undefined);
    if (!requests || call.cancelled) return;
    const options = requests[0].getOptions();
    const messages = requests.slice(1).map((request) => request.getProposedMessage());
    const stream = nameOf(options);
    const stored = this.eventsOf(stream);
    const count = options.hasNoStream() ? 0 : Number(options.getRevision()) + 1;
    const success = new AppendResp.Success().setCurrentRevision(`${count + messages.length - 1}`);
    const isStored = (message, n) =>
      stored[count + n]?.message.getId().getString() === message.getId().getString();

    if (count === stored.length) {
      const last = `${messages.map((message, n) => this.add(stream, count + n, message)).at(-1)}`;
      if (count === 0) this.add(`$$${stream}`, 0, messages[0]);
      success.setPosition(new AppendResp.Position().setCommitPosition(last).setPreparePosition(last));
    } else if (messages.every(isStored)) {
      success.setNoPosition(new Empty());
    } else {
      return answer(null, new AppendResp().setWrongExpectedVersion(new AppendResp.WrongExpectedVersion()));
    }
    this.beforeAnswer?.();
    answer(null, new AppendResp().setSuccess(success));
  };

  private read = (call) => {
    const options = call.request.getOptions();
    if (options.hasSubscription()) return this.subscribe(call, options);
    const backwards = options.getReadDirection() === 1;
    let events: Logged[];
    if (options.hasStream()) {
      const stream = nameOf(options.getStream());
      events = this.eventsOf(stream);
      if (events.length === 0)
        call.write(
          new ReadResp().setStreamNotFound(
            new ReadResp.StreamNotFound().setStreamIdentifier(identify(stream)),
          ),
        );
      if (!backwards) events = events.slice(Number(options.getStream().getRevision()));
    } else {
      const before = Number(options.getAll().getPosition()?.getCommitPosition() ?? Infinity);
      events = this.log.filter(({ position }) => position < before);
    }
    if (backwards) events.reverse();
    for (const event of events.slice(0, Number(options.getCount()))) call.write(respond(event));
    call.end();
  };

  private subscribe(call, options) {
    const after = Number(options.getAll().getPosition()?.getCommitPosition() ?? -1);
    const filter = new RegExp(options.getFilter().getStreamIdentifier().getRegex());
    call.write(new ReadResp().setConfirmation(new ReadResp.SubscriptionConfirmation()));
    for (const event of this.log)
      if (event.position > after && filter.test(event.stream)) call.write(respond(event));
    call.write(new ReadResp().setCaughtUp(new ReadResp.CaughtUp()));
  }
}

function respond({ stream, revision, position, message }: Logged) {
  const event = new ReadResp.ReadEvent.RecordedEvent()
    .setId(message.getId())
    .setStreamIdentifier(identify(stream))
    .setStreamRevision(`${revision}`)
    .setCommitPosition(`${position}`)
    .setPreparePosition(`${position}`)
    .setData(message.getData_asU8())
    .setCustomMetadata(message.getCustomMetadata_asU8());
  message.getMetadataMap().forEach((value, key) => event.getMetadataMap().set(key, value));
  return new ReadResp().setEvent(new ReadResp.ReadEvent().setEvent(event));
}
