import type { Driver, StoredText } from '../../drivers/driver.js';
import { adaptAny } from '../../drivers/unstorage.js';
import { Connection, type ConnectionOwner } from '../connection.js';
import type { Entry } from '../entry.js';
import { JournalKeeper } from './journal-keeper.js';
import { Listing } from './listing.js';

/** A connection that serves async drivers too. A driver shows that it is one only by answering with a promise. */
export class AsyncConnection extends Connection {
  declare journal?: JournalKeeper;

  #listing = new Listing(this);

  constructor(owner: ConnectionOwner, driver: Driver) {
    super(owner, driver, adaptAny(driver));
    if (driver.journal && typeof driver.journal === 'object') this.journal = new JournalKeeper(this, driver.journal);
  }

  /** A key that the listing did not show is empty, and needs no reading. */
  protected override createEntry(key: string): Entry {
    const entry = super.createEntry(key);
    if (this.#listing.covers(key)) {
      entry.text = null;
      entry.isTried = true;
    }
    return entry;
  }

  protected override readAll(): void {
    const recovery = this.journal?.recover();
    super.readAll();
    this.#listing.start(recovery);
  }

  protected override hear(event: string, key?: string | null, text?: StoredText, oldText?: StoredText): void {
    if (event === 'journal') return void this.journal?.recover();
    // Another tab has made a new key. It is read ahead like the listed ones.
    if (this.listing && this.isOwn(key)) this.entry(key!);
    super.hear(event, key, text, oldText);
  }
}
