import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decode, encode, SCHEMES } from '../../web/src/files/encoding.ts';

test('every encoding gives the text, and is kept', () => {
  const text = 'é a -> €\n“x” b -> Ÿ\n';
  for (const scheme of SCHEMES) {
    for (const hasMark of [false, scheme !== 'windows-1252']) {
      for (const hasCrlf of [false, true]) {
        const encoding = { scheme, hasMark, hasCrlf };
        assert.deepEqual(decode(encode(text, encoding) ?? assert.fail(scheme)), { text, encoding });
      }
    }
  }
  assert.equal(decode(Uint8Array.of(0x80, 0x20, 0x93, 0x20, 0x9f, 0x20, 0xe9)).text, '€ “ Ÿ é');
});

test('damage is refused with its line', () => {
  for (const [bytes, message] of [
    ['\xc3\xa9\n\xff', 'line 2 is not valid UTF-8'],
    ['\xef\xbb\xbfa\nb\n\xe9', 'line 3 is not valid UTF-8'],
    ['\xef\xbf\xbd\n\xff', 'line 2 is not valid UTF-8'],
    ['start: a\n\0\0', 'it is not text: line 2 has a zero byte'],
    ['\xff\xfe\0\0a\0\0\0', 'it is in UTF-32; save it as UTF-8'],
    ['\xff\xfe\0\xd8a\0', 'it starts as UTF-16, but is damaged or is not text'],
  ] as const) {
    assert.throws(() => decode(Buffer.from(bytes, 'latin1')), { message });
  }
});
