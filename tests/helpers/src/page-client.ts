/** Calls the server of `loadstone ui` as its page does. `send` gives the status too, and `post` throws unless it is 200. */
export function createPageClient(address: string) {
  const { origin, hash } = new URL(address);
  const headers = { origin, 'x-loadstone-key': hash.replace('#key=', '') };
  const send = async (name: string, body: string) => {
    const response = await fetch(`${origin}/api/${name}`, { method: 'POST', headers, body });
    return { status: response.status, ...(await response.json()) };
  };
  const post = async (name: string, ...args) => {
    const { status, value, error } = await send(name, JSON.stringify(args));
    if (status !== 200) throw new Error(`${status}: ${error}`);
    return value;
  };
  return { origin, headers, send, post };
}
