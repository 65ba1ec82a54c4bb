// The values that people write, right and wrong. The value matrix tries each of them on every scalar type.

const each = (lines: string): string[] => lines.trim().split(/ {2,}|\n\s*/);

const NUMBERS = each(String.raw`
  0  1  2  7  12  99  -1  -0  127  128  -128  -129  255  256  32767  32768  65535  65536
  2147483647  2147483648  -2147483648  -2147483649  4294967295  4294967296  9007199254740993
  9223372036854775807  9223372036854775808  -9223372036854775808  -9223372036854775809
  18446744073709551615  18446744073709551616  79228162514264337593543950335  79228162514264337593543950336
  1.0  12.00  1.5  -2.5  0.25  1e2  1E+2  25e-1  1.5e1  1e30  1e39  1e400  1e-400  0.1234567890123456789
`);

const LOOSE_WORDS = each('012  007  089  0x1F  +5  .5  5.  NaN  Infinity  -Infinity  True  undefined  abc');

const QUOTED_NUMBERS = each(String.raw`
  "0"  "1"  "12"  "-1"  "+5"  " 12"  "12 "  "012"  "99"  "300"  "1.0"  "1.5"  "-2.5"  "1e2"  "1,000"  "0x1F"  "12px"
  "2147483648"  "18446744073709551615"  "1e400"  "NaN"  "Infinity"  "-Infinity"  "INF"
`);

const TEXTS = each(String.raw`
  ""  " "  "a"  "abc"  "two words"  "é"  "😀"  "\u0041"  "true"  "false"  "True"  "yes"  "null"
  "Slow"  "slow"  " Slow"  "FullSpeed"  "full_speed"  "Sloww"  "Slow, FullSpeed"  "Heat"  "Heat, Smoke"  "Heat,Fire"
  "AQID"  "AQI="  "AQI"  "AQ ID"  "https://example.org/a?b=1"  "docs/page.html"  "http://"  "1.2"  "1.2.3.4"  "1.2.3.4.5"
`);

const GUIDS = each(`
  "0f8fad5b-d9cb-469f-a165-70867728950e"  "0F8FAD5B-D9CB-469F-A165-70867728950E"  "0f8fad5bd9cb469fa16570867728950e"
  "{0f8fad5b-d9cb-469f-a165-70867728950e}"  "(0f8fad5b-d9cb-469f-a165-70867728950e)"
  "0f8fad5b-d9cb-469f-a165-70867728950"  "0g8fad5b-d9cb-469f-a165-70867728950e"
`);

const TIMES = each(String.raw`
  "\/Date(1577934245000)\/"  "/Date(1577934245000)/"  "\/Date(1577934245000+0200)\/"  "\/Date(-86400000)\/"  "\/Date(x)\/"
  "2020-01-02"  "2020-01-02T03:04"  "2020-01-02T03:04:05"  "2020-01-02T03:04:05Z"  "2020-01-02T03:04:05.1234567Z"
  "2020-01-02T03:04:05+02:00"  "2020-01-02T03:04:05+0200"  "2020-01-02 03:04:05"  "2020-02-30"  "2020-13-02T03:04:05Z"
  "2020-01-02T25:04:05Z"  "01/02/2020"  "25/12/2020"  "2020/01/02"  "Thu, 02 Jan 2020 03:04:05 GMT"
  "01:02:03"  "1:02:03"  "01:02"  "01:02:03.5"  "2.01:02:03"  "-01:02:03"  "25:02:03"  "01:62:03"
  "PT1H"  "P1DT2H3M4.5S"  "-PT30M"  "PT"  "1 hour"
`);

const CONTAINERS = each(String.raw`
  true  false  null  []  [1,2,3]  [1,256]  [1,"2"]  ["a"]  [1,null]  {}  {"a":1}
  {"DateTime":"\/Date(1577934245000)\/","OffsetMinutes":120}  {"DateTime":"\/Date(1577934245000)\/"}
  {"_Major":1,"_Minor":2,"_Build":3,"_Revision":4}
`);

export const LITERALS = [...NUMBERS, ...LOOSE_WORDS, ...QUOTED_NUMBERS, ...TEXTS, ...GUIDS, ...TIMES, ...CONTAINERS];
