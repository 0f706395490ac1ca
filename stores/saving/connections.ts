import type { Driver } from '../drivers/driver.js';
import { Connection, type ConnectionOwner } from './connection.js';
import type { Entry } from './entry.js';

let ConnectionClass = Connection;

/** How the async layer takes over. Connections that are open already stay as they are. */
export function useConnectionClass(subclass: typeof Connection): void {
  ConnectionClass = subclass;
}

/** One store's connections, one to each driver that it has used. */
export class Connections {
  #owner: ConnectionOwner;
  #byDriver = new Map<Driver, Connection>();

  constructor(owner: ConnectionOwner) {
    this.#owner = owner;
  }

  to(driver: Driver): Connection {
    let connection = this.#byDriver.get(driver);
    if (!connection) {
      connection = new ConnectionClass(this.#owner, driver);
      this.#byDriver.set(driver, connection);
      connection.start();
    }
    return connection;
  }

  all(): Connection[] {
    return [...this.#byDriver.values()];
  }

  entries(): Entry[] {
    return this.all().flatMap(({ entries }) => [...entries.values()]);
  }

  refresh(): void {
    for (const connection of this.#byDriver.values()) connection.refresh();
  }
}
