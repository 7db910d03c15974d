import { once } from 'node:events';
import { connect } from 'node:net';

/** A request over a bare socket, which reads nothing until it is asked to. */
export async function rawPost(url, path, { type = 'text/csv', length, version = '1.1', headers = [] }) {
  const socket = connect(new URL(url).port, '127.0.0.1').pause();
  await once(socket, 'connect');
  const head = [
    `POST ${path} HTTP/${version}`,
    'Host: localhost',
    `Content-Type: ${type}`,
    `Content-Length: ${length}`,
    ...headers,
  ];
  socket.write(`${head.join('\r\n')}\r\n\r\n`);
  return {
    socket,
    send: (bytes) =>
      new Promise((resolve, reject) => socket.write(bytes, (error) => (error ? reject(error) : resolve()))),
    /** What arrives until `ending` does or the connection closes. */
    async read(ending = '\r\n0\r\n\r\n') {
      const pieces = [];
      for await (const piece of socket) {
        pieces.push(piece);
        if (Buffer.concat(pieces.slice(-2)).toString('latin1').endsWith(ending)) break;
      }
      return Buffer.concat(pieces).toString();
    },
  };
}
