// usage: node speak_mavlink.mjs
// System 1, component 1 of a MAVLink network, by node-mavlink's own definitions. Each line of input is a JSON object,
// and gets one in reply:
//   {"hear": HEX}                                  -> {"messages": [{"name", "from", and the fields}], "rejected": N}
//   {"say": NAME, "fields": {...}, "version": 1|2} -> {"bytes": HEX}
import { createInterface } from "node:readline";
import mavlink from "node-mavlink";

const registry = { ...mavlink.minimal.REGISTRY, ...mavlink.common.REGISTRY };
const splitter = new mavlink.MavLinkPacketSplitter();
const heard = [];
splitter.pipe(new mavlink.MavLinkPacketParser()).on("data", ({ header, protocol, payload }) => {
  const kind = registry[header.msgid];
  heard.push({ ...protocol.data(payload, kind), name: kind.MSG_NAME, from: header.sysid });
});

async function hear(hex) {
  splitter.write(Buffer.from(hex, "hex"));
  do {
    await new Promise(setImmediate);
  } while (splitter.writableLength + splitter.readableLength > 0);
  return { messages: heard.splice(0), rejected: splitter.invalidPackages + splitter.unknownPackagesCount };
}

let sequence = 0;

function say(name, fields, version) {
  const Kind = Object.values(registry).find((kind) => kind.MSG_NAME === name);
  const message = new Kind();
  for (const [key, value] of Object.entries(fields)) {
    if (!(key in message)) {
      throw new Error(`${name} has no field ${key}`);
    }
    message[key] = typeof message[key] === "bigint" ? BigInt(value) : value;
  }
  const protocol = version === 1 ? new mavlink.MavLinkProtocolV1(1, 1) : new mavlink.MavLinkProtocolV2(1, 1);
  return { bytes: protocol.serialize(message, sequence++ % 256).toString("hex") };
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  const reply = request.say ? say(request.say, request.fields, request.version) : await hear(request.hear);
  console.log(JSON.stringify(reply, (_, value) => (typeof value === "bigint" ? Number(value) : value)));
}
