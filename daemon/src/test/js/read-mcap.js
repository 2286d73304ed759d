// Reads a recording with the format's own library, by scanning and by its index, and counts topics.
const { readFileSync } = require("node:fs");
const { McapIndexedReader, McapStreamReader } = require("@mcap/core");
const protobuf = require("protobufjs");
require("protobufjs/ext/descriptor");

async function main(path) {
  const bytes = new Uint8Array(readFileSync(path));
  const stream = new McapStreamReader({ validateCrcs: true });
  stream.append(bytes);
  let scanned = 0;
  for (let record; (record = stream.nextRecord()); ) {
    if (record.type === "Message") scanned++;
  }
  if (!stream.done()) throw new Error("no footer");

  const reader = await McapIndexedReader.Initialize({
    readable: {
      size: async () => BigInt(bytes.length),
      read: async (offset, size) => bytes.slice(Number(offset), Number(offset + size)),
    },
  });
  const byTopic = new Map();
  for await (const message of reader.readMessages({ validateCrcs: true })) {
    const channel = reader.channelsById.get(message.channelId);
    const schema = reader.schemasById.get(channel.schemaId);
    const type = protobuf.Root.fromDescriptor(schema.data).lookupType(schema.name);
    byTopic.set(channel.topic, [...(byTopic.get(channel.topic) ?? []), type.decode(message.data)]);
  }
  const indexed = [...byTopic.values()].flat().length;
  if (indexed !== scanned || BigInt(indexed) !== reader.statistics.messageCount) {
    throw new Error("the scan, the index and the statistics disagree");
  }
  for (const [topic, messages] of byTopic) console.log(topic, messages.length);
  console.log(`first frame id ${byTopic.get("/irsd/frame")[0].id}`);
}

main(process.argv[2]).catch((fault) => {
  console.log(fault.message);
  process.exitCode = 1;
});
