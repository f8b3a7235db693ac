// Signs in, gives one command and prints its receipt. It is a process of its own because only
// NODE_EXTRA_CA_CERTS, read at start, makes the SDK trust a self-signed certificate.
import process from 'node:process';
import { connect } from 'lineclear/client';

const { url, staff, password, section, command } = JSON.parse(process.argv[2]);
const client = await connect({ url, staff, password });
const joined = await client.join(section);
await joined.until(() => joined.link.state === 'live');
process.stdout.write(JSON.stringify(await joined.send(command)));
client.close();
