export function saveFile(name: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves a response as a file. Downloads go through the API client because a plain link would not send the token. */
export async function saveResponse(request: Promise<{ data?: Blob; response: Response }>): Promise<void> {
  const { data, response } = await request;
  const name = /filename="(.+)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1];
  if (data) saveFile(name ?? 'cadre', data);
}
