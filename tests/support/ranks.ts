/** Communicators for ranks that take turns in one process. */
export function ranksInProcess(size) {
  const boxes = new Map();
  /** The nth message from one rank to another, whichever of the two comes to it first. */
  const box = (from, to, end) => {
    const key = `${from} ${to}`;
    if (!boxes.has(key)) boxes.set(key, { messages: [], sent: 0, received: 0 });
    const channel = boxes.get(key);
    const at = channel[end]++;
    if (!channel.messages[at]) {
      const message = {};
      message.values = new Promise((resolve) => Object.assign(message, { resolve }));
      channel.messages[at] = message;
    }
    return channel.messages[at];
  };
  return Array.from({ length: size }, (_, rank) => {
    const exchange = async (transfers) => {
      for (const { rank: to, send } of transfers) box(rank, to, "sent").resolve(send.slice());
      const messages = transfers.map(({ rank: from }) => box(from, rank, "received").values);
      for (const [at, values] of (await Promise.all(messages)).entries()) {
        const { receive } = transfers[at];
        if (values.length !== receive.length) throw new Error("the sizes of a transfer differ");
        receive.set(values);
      }
    };
    const allReduce = async (values, operation) => {
      const all = Array.from({ length: size }, () => new Float64Array(values.length));
      await exchange(all.map((receive, other) => ({ rank: other, send: values, receive })));
      const combine = Math[operation] ?? ((a, b) => a + b);
      values.set(all.reduce((total, part) => total.map((value, at) => combine(value, part[at]))));
    };
    return { rank, size, exchange, allReduce };
  });
}
