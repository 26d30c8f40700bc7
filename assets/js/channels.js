// Carries an operation's request to its Dash callback, and the reply back.
(function (R) {
  const channels = {};
  // The operations that this page has called.
  const used = R.store([]);
  let serial = 0;

  function channelOf(operation) {
    if (!channels[operation]) {
      const channel = (channels[operation] = {});
      // Its first request waits until it is mounted.
      channel.queue = new Promise((resolve) => (channel.mounted = resolve));
      used.set([...used.get(), operation]);
    }
    return channels[operation];
  }

  // Mounts only those in use, for the same reason as a Fold.
  R.Channels = function ({ names, children }) {
    const wanted = used.use();
    return children.map((child, at) => (wanted.includes(names[at]) ? child : null));
  };

  // One per operation. Its `request` is a callback's input, and its `reply` the output.
  R.Channel = function ({ id, reply, setProps }) {
    const channel = channels[id];
    channel.setProps = setProps;
    React.useEffect(channel.mounted, []);
    React.useLayoutEffect(() => {
      if (reply && reply.serial === channel.serial) channel.resolve(reply);
    }, [reply]);
    R.useLostReply(reply, (failure) => channel.resolve(failure));
    return null;
  };

  R.send = (operation, request) => {
    const channel = channelOf(operation);
    const send = (resolve) => {
      Object.assign(channel, { resolve, serial: ++serial });
      channel.setProps({ request: { ...request, serial } });
    };
    return (channel.queue = channel.queue.then(() => new Promise(send)));
  };
})(window.ramplan);
