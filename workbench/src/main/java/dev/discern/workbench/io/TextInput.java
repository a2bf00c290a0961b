package dev.discern.workbench.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text: unpacks gzip, finds the encoding, and drops a byte-order mark. */
final class TextInput {
    private static final int PEEK = 512;

    private TextInput() {}

    static BufferedReader open(InputStream bytes, @Nullable Charset given) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        if (startsWith(peek(in), "1f8b")) {
            in = new BufferedInputStream(new GZIPInputStream(in));
        }
        byte[] head = peek(in);
        if (startsWith(head, "504b0304") || startsWith(head, "d0cf11e0")) {
            throw new IOException("this is a spreadsheet or an archive, not text: save it as CSV");
        }
        Charset charset = given != null ? given : wideCharset(head);
        Reader reader = new InputStreamReader(in, charset != null ? charset.newDecoder() : new Utf8OrWindows());
        var text = new BufferedReader(reader);
        do {
            text.mark(1);
        } while (text.read() == '\uFEFF');
        text.reset();
        return text;
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(PEEK);
        byte[] head = in.readNBytes(PEEK);
        in.reset();
        return head;
    }

    private static boolean startsWith(byte[] head, String hex) {
        return HexFormat.of().formatHex(head).startsWith(hex);
    }

    private static @Nullable Charset wideCharset(byte[] head) {
        if (startsWith(head, "fffe0000") || startsWith(head, "0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(head, "fffe") || startsWith(head, "feff")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= head.length / 4) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** UTF-8, with each byte that is not valid there read as Windows-1252, however late in the file it comes. */
    private static final class Utf8OrWindows extends CharsetDecoder {
        private static final Charset WINDOWS = Charset.forName("windows-1252");

        private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();

        Utf8OrWindows() {
            super(StandardCharsets.UTF_8, 1, 1);
            onMalformedInput(CodingErrorAction.REPLACE);
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            CoderResult result = utf8.decode(in, out, false);
            while (result.isError()) {
                if (!out.hasRemaining()) {
                    return CoderResult.OVERFLOW;
                }
                out.put(new String(new byte[] {in.get()}, WINDOWS));
                result = utf8.decode(in, out, false);
            }
            return result;
        }
    }
}
