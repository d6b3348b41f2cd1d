/** A way to send requests, and to let go of its connections. */
export interface Client {
  fetch(url: URL, init: RequestInit): Promise<Response>
  close(): Promise<void>
}

/** Node's own `fetch`, or where the environment names a proxy, which that ignores, one that goes through it. */
export async function openClient(): Promise<Client> {
  const [httpProxy, httpsProxy] = [proxyIn('HTTP_PROXY'), proxyIn('HTTPS_PROXY')]
  if (!httpProxy && !httpsProxy) return { fetch: (url, init) => fetch(url, init), close: async () => undefined }
  const undici = await import('undici')
  // A proxy cannot reach a server on this machine, such as a local CMS.
  const noProxy = process.env.no_proxy || process.env.NO_PROXY || 'localhost,127.0.0.1,[::1]'
  // Proxies commonly allow a tunnel only to the port of HTTPS.
  const dispatcher = new undici.EnvHttpProxyAgent({ httpProxy, httpsProxy, noProxy, proxyTunnel: false })
  return {
    fetch: (url, init) => (undici.fetch as unknown as typeof fetch)(url, { ...init, dispatcher } as object),
    close: () => dispatcher.destroy(),
  }
}

/** As in curl, the name in lower case comes first, and the scheme may be left out. */
function proxyIn(name: string): string {
  const value = process.env[name.toLowerCase()] || process.env[name]
  if (!value) return ''
  const url = value.includes('://') ? value : `http://${value}`
  // The value may hold a password.
  if (!URL.canParse(url)) throw new Error(`${name} is not a URL`)
  return url
}
