// usage: node read_mcap.mjs FILE FROM_SECONDS UNTIL_SECONDS
// Reads a recording with Foxglove's library, once by its indexes and once as a stream, checking every CRC. Prints, as
// JSON, the counts and the messages of a window of time, decoded by the schemas that are in the file.
import { readFileSync } from "node:fs";
import { McapIndexedReader, McapStreamReader } from "@mcap/core";
import { decompress } from "fzstd";
import protobuf from "protobufjs";
import "protobufjs/ext/descriptor/index.js";

const [path, from, until] = process.argv.slice(2);
const bytes = new Uint8Array(readFileSync(path));
const decompressHandlers = { zstd: (packed, size) => decompress(packed, new Uint8Array(Number(size))) };
const nanoseconds = (seconds) => BigInt(Math.round(Number(seconds) * 1e6)) * 1000n;

const indexed = await McapIndexedReader.Initialize({
  readable: {
    size: async () => BigInt(bytes.length),
    read: async (offset, size) => bytes.slice(Number(offset), Number(offset + size)),
  },
  decompressHandlers,
});

const types = new Map();
for (const [id, schema] of indexed.schemasById) {
  types.set(id, protobuf.Root.fromDescriptor(schema.data).lookupType(schema.name));
}

const window = {};
const span = { startTime: nanoseconds(from), endTime: nanoseconds(until), validateCrcs: true };
for await (const message of indexed.readMessages(span)) {
  const channel = indexed.channelsById.get(message.channelId);
  const type = types.get(channel.schemaId);
  (window[channel.topic] ??= []).push(type.toObject(type.decode(message.data), { longs: Number, bytes: String }));
}

let version;
for await (const record of indexed.readMetadata({ name: "cenote" })) {
  version = record.metadata.get("version");
}

const stream = new McapStreamReader({ decompressHandlers, validateCrcs: true });
stream.append(bytes);
let streamed = 0;
for (let record; (record = stream.nextRecord()); ) {
  streamed += record.type === "Message" ? 1 : 0;
}
if (!stream.done()) {
  throw new Error("the stream has no end");
}

const statistics = Number(indexed.statistics.messageCount);
console.log(JSON.stringify({ version, chunks: indexed.chunkIndexes.length, statistics, streamed, window }));
