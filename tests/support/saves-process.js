// The playground's save server as a process of its own. It takes a Redis port or a folder, and tells its own port.
import { createStorage } from 'unstorage';
import fileDriver from 'unstorage/drivers/fs-lite';
import redisDriver from 'unstorage/drivers/redis';
import { savesHandler } from '../../playground/server/saves.js';
import { listen } from './saves.js';

const { redisPort, folder } = JSON.parse(process.argv[2]);
const driver = redisPort ? redisDriver({ host: '127.0.0.1', port: redisPort }) : fileDriver({ base: folder });
const handle = savesHandler({ storage: createStorage({ driver }) });
const { port } = await listen((request, response) => handle(request, response, () => response.writeHead(404).end()));
process.on('disconnect', () => process.exit());
process.send(port);
