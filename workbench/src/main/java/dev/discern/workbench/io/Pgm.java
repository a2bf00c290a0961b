package dev.discern.workbench.io;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.MatrixAccess;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads the portable grey map, in its binary and its plain form. The JDK has no decoder for it. */
final class Pgm {
    private static final int MAX_LEVEL = 65_535;

    private Pgm() {}

    static Matrix read(Path file) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            String magic = new String(in.readNBytes(2), StandardCharsets.US_ASCII);
            if (!magic.equals("P5") && !magic.equals("P2")) {
                throw new IOException("this is no PGM image");
            }
            int width = number(in);
            int height = number(in);
            int white = number(in);
            Images.checkSize(file, width, height);
            if (white < 1 || white > MAX_LEVEL) {
                throw new IOException("the largest grey level is " + white + ", but must be 1 to " + MAX_LEVEL);
            }
            double[] values = new double[width * height];
            if (magic.equals("P2")) {
                for (int at = 0; at < values.length; at++) {
                    values[at] = number(in);
                }
            } else {
                int size = white < 256 ? 1 : 2;
                ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(size * values.length));
                if (bytes.limit() < size * values.length) {
                    throw new IOException("the image is cut short");
                }
                Arrays.setAll(values, at -> size == 1 ? bytes.get(at) & 0xFF : bytes.getChar(2 * at));
            }
            return MatrixAccess.wrap(height, width, values);
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    /** Reads blanks, comments, a number, and the one blank that ends it. */
    private static int number(InputStream in) throws IOException {
        int next = in.read();
        for (boolean comment = false; next >= 0 && (comment || next == '#' || next <= ' '); next = in.read()) {
            comment = next == '#' || (comment && next != '\n' && next != '\r');
        }
        int value = 0;
        int digits = 0;
        for (; next >= '0' && next <= '9' && digits < 9; next = in.read(), digits++) {
            value = 10 * value + next - '0';
        }
        if (digits == 0 || next > ' ') {
            throw new IOException("the image is cut short or damaged");
        }
        return value;
    }
}
