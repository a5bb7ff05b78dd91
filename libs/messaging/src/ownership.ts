import { type Admin, type PartitionAssigner, PartitionAssigners } from 'kafkajs';
import { CodedError, message } from '@porteo/messages';
import { type Progress, progressOf } from './progress';

// Two stores that are fed by one group would each get some of the readings. So a store's label is stored with each
// offset, which keeps others out while its processes are stopped. It is also the name of the group's protocol, and
// a broker admits no member with another: that settles which of two stores that start at once has the group.

const LABEL_PREFIX = 'porteo-store:';
/** The protocol of a release that labels nothing. */
const UNLABELLED_PROTOCOL = 'RoundRobinAssigner';

export class GroupOfAnotherStore extends CodedError {
  /** So that kafkajs gives up at once. */
  readonly retriable = false;

  constructor(groupId: string, owner: string, identity: string) {
    super(message('group-of-another-store', { group: groupId, owner, store: identity }));
    this.name = 'GroupOfAnotherStore';
  }
}

/** One event store's claim to a consumer group. */
export class Ownership {
  readonly label: string;

  constructor(
    private readonly groupId: string,
    private readonly identity: string,
  ) {
    this.label = `${LABEL_PREFIX}${identity}`;
  }

  /**
   * The protocols to join with. It is asked before joining, so that a stranger never disturbs the group.
   * @throws GroupOfAnotherStore
   */
  async assigners(admin: Admin, topic: string): Promise<PartitionAssigner[]> {
    this.checkOffsets(await progressOf(admin, this.groupId, topic));
    const [group] = (await admin.describeGroups([this.groupId])).groups;
    const protocol = group?.members.length ? group.protocol : undefined;
    this.check(protocol);
    const own: PartitionAssigner = (config) => ({
      ...PartitionAssigners.roundRobin(config),
      name: this.label,
    });
    // In a rolling upgrade the group changes to the label once the last process of the earlier release has left.
    return protocol === UNLABELLED_PROTOCOL ? [own, PartitionAssigners.roundRobin] : [own];
  }

  /** @throws GroupOfAnotherStore */
  checkOffsets(progress: readonly Progress[]): void {
    for (const { label } of progress) this.check(label);
  }

  private check(label: string | undefined): void {
    if (label?.startsWith(LABEL_PREFIX) && label !== this.label)
      throw new GroupOfAnotherStore(this.groupId, label.slice(LABEL_PREFIX.length), this.identity);
  }
}
