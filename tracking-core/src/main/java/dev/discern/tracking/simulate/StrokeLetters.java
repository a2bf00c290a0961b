package dev.discern.tracking.simulate;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Seeds;
import java.util.List;
import java.util.Random;

/**
 * The letters A to Z in a small font of straight strokes, as test objects for recognition. A letter is 1 on 0, about 11
 * pixels tall, in the middle of an image of 32 × 32.
 */
public final class StrokeLetters {
    private static final int SIDE = 32;
    private static final int LEFT = 11;
    private static final int TOP = 10;

    /** A stroke is a run of corners, each the hexadecimal digits of x and y. The pen is two pixels wide. */
    private static final List<String> STROKES = List.of(
            "0a408a 2767",
            "000a6a886505 00507255",
            "82602002082a6a88",
            "000a5a87835000",
            "70000a7a 0555",
            "70000a 0555",
            "81602002082a8a8656",
            "000a 808a 0585",
            "404a 2060 2a6a",
            "60685a2a18",
            "000a 7006 348a",
            "000a7a",
            "0a0047808a",
            "0a008a80",
            "2002082a6a88826020",
            "0a006082846606",
            "2002072959878260 2060 568b",
            "0a006082836505 458a",
            "7160200213677869 695a1a09",
            "0080 404a",
            "00082a6a8880",
            "004a80",
            "002a446a80",
            "008a 800a",
            "004580 454a",
            "00800a8a");

    private static final List<Matrix> ALPHABET =
            STROKES.stream().map(StrokeLetters::draw).toList();

    private StrokeLetters() {}

    /** Returns the 26 letters, A first. */
    public static List<Matrix> alphabet() {
        return ALPHABET;
    }

    /** Returns a capital letter. */
    public static Matrix of(char letter) {
        if (letter < 'A' || letter > 'Z') {
            throw Checks.bad("letter", letter, "from A to Z");
        }
        return ALPHABET.get(letter - 'A');
    }

    /** Returns a capital letter with white Gaussian noise of this SD on every pixel. */
    public static Matrix noisy(char letter, double sd, long seed) {
        Matrix clean = of(letter);
        Checks.nonNegative("sd", sd);
        Random random = Seeds.random(seed);
        return Matrix.generate(SIDE, SIDE, (y, x) -> clean.get(y, x) + sd * random.nextGaussian());
    }

    private static Matrix draw(String strokes) {
        double[][] pixels = new double[SIDE][SIDE];
        for (String stroke : strokes.split(" ", -1)) {
            int[] at = stroke.chars().map(digit -> Character.digit(digit, 16)).toArray();
            for (int k = 0; k + 3 < at.length; k += 2) {
                int dx = at[k + 2] - at[k];
                int dy = at[k + 3] - at[k + 1];
                int steps = Math.max(Math.abs(dx), Math.abs(dy));
                for (int step = 0; step <= steps; step++) {
                    int x = LEFT + at[k] + (int) Math.rint((double) dx * step / steps);
                    int y = TOP + at[k + 1] + (int) Math.rint((double) dy * step / steps);
                    pixels[y][x] = 1;
                    pixels[y][x + 1] = 1;
                }
            }
        }
        return Matrix.of(pixels);
    }
}
