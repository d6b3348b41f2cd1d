export async function init(_dir: string, _from: string | undefined): Promise<void> {}
