import { randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { Empty, StreamIdentifier, UUID } from '@eventstore/db-client/generated/shared_pb';
import { StreamsService } from '@eventstore/db-client/generated/streams_grpc_pb';
import { AppendReq, AppendResp, ReadResp } from '@eventstore/db-client/generated/streams_pb';
import { Metadata, Server, ServerCredentials, status } from '@grpc/grpc-js';

type Logged = { stream: string; revision: number; position: number; message: any };

const RECORD_HEADER_BYTES = 70;
/** How many records a filtered read looks at in one step, unless the client says. */
const SEARCH_WINDOW = 32;

const nameOf = (options) => Buffer.from(options.getStreamIdentifier().getStreamName_asU8()).toString();
const identify = (stream: string) => new StreamIdentifier().setStreamName(Buffer.from(stream));
const sizeOf = (message) =>
  message.getData_asU8().length +
  message.getCustomMetadata_asU8().length +
  2 * message.getMetadataMap().get('type').length;

function failure(code: status, details: string, fields: Record<string, string> = {}) {
  const metadata = new Metadata();
  for (const [name, value] of Object.entries(fields)) metadata.set(name, value);
  return { code, details, metadata };
}

function systemMessage() {
  const message = new AppendReq.ProposedMessage().setId(new UUID().setString(randomUUID()));
  message.getMetadataMap().set('type', '$metadata').set('content-type', 'application/octet-stream');
  return message;
}

/**
 * EventStoreDB's Append and Read over real gRPC, in memory, as its protocol files and the server's source have them.
 * A position is the byte at which a record begins, and the log has system events among ours.
 */
export class EsdbStandIn {
  private readonly log: Logged[] = [];
  private readonly subscribers = new Set<(event: Logged) => void>();
  private server: Server;
  private port = 0;

  /** Called between storing an append and answering it. */
  beforeAnswer?: () => void;
  /** While it is set, this node is a follower. */
  leader?: EsdbStandIn;
  maxAppendBytes = 2 ** 20;
  /** How many records the reads of `$all` have looked at, and how many checkpoints they have sent. */
  readonly work = { scanned: 0, checkpoints: 0 };
  /** The calls that it has had, and the bytes of its answers to reads. */
  readonly traffic = { calls: 0, bytes: 0 };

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
    this.subscribers.clear();
  }

  /** Answers with the way to put this copy of the log back, as a restore of the server's files does. */
  copy() {
    const copy = [...this.log];
    return async () => {
      this.stop();
      this.log.splice(0, Infinity, ...copy);
      await this.start();
    };
  }

  private get end() {
    const last = this.log.at(-1);
    return last ? last.position + RECORD_HEADER_BYTES + last.stream.length + sizeOf(last.message) : 0;
  }

  private eventsOf(stream: string) {
    return this.log.filter((event) => event.stream === stream);
  }

  private add(stream: string, revision: number, message) {
    const position = this.end;
    const event = { stream, revision, position, message };
    this.log.push(event);
    for (const subscriber of this.subscribers) subscriber(event);
    return position;
  }

  private notLeader(call) {
    if (!this.leader || call.metadata.get('requires-leader')[0] !== 'true') return undefined;
    return failure(status.NOT_FOUND, 'Ask the leader.', {
      exception: 'not-leader',
      'leader-endpoint-host': '127.0.0.1',
      'leader-endpoint-port': `${this.leader.port}`,
    });
  }

  private tooLarge(messages) {
    if (messages.reduce((sum, message) => sum + sizeOf(message), 0) <= this.maxAppendBytes) return undefined;
    return failure(status.INVALID_ARGUMENT, `An append takes at most ${this.maxAppendBytes} bytes.`, {
      exception: 'maximum-append-size-exceeded',
      'maximum-append-size': `${this.maxAppendBytes}`,
    });
  }

  private insideRecord(options) {
    const position = Number(options.getAll()?.getPosition()?.getCommitPosition() ?? Infinity);
    if (position >= this.end || this.log.some((event) => event.position === position)) return undefined;
    return failure(status.INVALID_ARGUMENT, 'No record begins there.');
  }

  private append = async (call, answer) => {
    this.traffic.calls++;
    const requests = await call.toArray().catch(() => undefined);
    if (!requests || call.cancelled) return;
    const options = requests[0].getOptions();
    const messages = requests.slice(1).map((request) => request.getProposedMessage());
    const refusal = this.tooLarge(messages) ?? this.notLeader(call);
    if (refusal) return answer(refusal);
    const stream = nameOf(options);
    const stored = this.eventsOf(stream);
    const count = options.hasNoStream() ? 0 : Number(options.getRevision()) + 1;
    const success = new AppendResp.Success().setCurrentRevision(`${count + messages.length - 1}`);
    const isStored = (message, n) =>
      stored[count + n]?.message.getId().getString() === message.getId().getString();

    if (count === stored.length) {
      const last = `${messages.map((message, n) => this.add(stream, count + n, message)).at(-1)}`;
      if (count === 0) this.add(`$$${stream}`, 0, systemMessage());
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
    this.traffic.calls++;
    const write = call.write.bind(call);
    call.write = (response: ReadResp) => {
      this.traffic.bytes += response.serializeBinary().length;
      return write(response);
    };
    const options = call.request.getOptions();
    const refusal = this.notLeader(call) ?? this.insideRecord(options);
    if (refusal) return call.emit('error', refusal);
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
      const from = Number(options.getAll().getPosition()?.getCommitPosition() ?? (backwards ? Infinity : 0));
      events = this.log.filter(({ position }) => (backwards ? position < from : position >= from));
      this.work.scanned += Math.min(events.length, Number(options.getCount()));
    }
    if (backwards) events.reverse();
    for (const event of events.slice(0, Number(options.getCount()))) call.write(respond(event));
    call.end();
  };

  private subscribe(call, options) {
    const after = Number(options.getAll().getPosition()?.getCommitPosition() ?? -1);
    const filter = options.getFilter();
    const pattern = new RegExp(filter.getStreamIdentifier().getRegex());
    const interval = (filter.getMax() || SEARCH_WINDOW) * filter.getCheckpointintervalmultiplier();
    call.write(new ReadResp().setConfirmation(new ReadResp.SubscriptionConfirmation()));
    for (const [n, event] of this.log.filter(({ position }) => position > after).entries()) {
      this.work.scanned++;
      if (pattern.test(event.stream)) call.write(respond(event));
      if ((n + 1) % interval > 0) continue;
      this.work.checkpoints++;
      const place = `${event.position}`;
      call.write(
        new ReadResp().setCheckpoint(
          new ReadResp.Checkpoint().setCommitPosition(place).setPreparePosition(place),
        ),
      );
    }
    call.write(new ReadResp().setCaughtUp(new ReadResp.CaughtUp()));
    const subscriber = (event: Logged) => pattern.test(event.stream) && call.write(respond(event));
    this.subscribers.add(subscriber);
    call.once('cancelled', () => this.subscribers.delete(subscriber));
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
