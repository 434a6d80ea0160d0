const STRIDE = 1 << 13;

export function base64Of(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += STRIDE)
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + STRIDE)) as string;
  return btoa(binary);
}
