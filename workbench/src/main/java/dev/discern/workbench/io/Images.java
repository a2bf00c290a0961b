package dev.discern.workbench.io;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;

/**
 * Reads PNG, JPEG, TIFF and PGM images as their raw sample values, with colour as its luminance (0.299 R + 0.587 G +
 * 0.114 B) and without alpha. An image has at most 2²⁶ pixels. Every failure is an {@link InputException}.
 */
public final class Images {
    private static final long MAX_PIXELS = 1 << 26;

    private Images() {}

    private interface Reading<T> {
        T from(ImageReader reader) throws IOException;
    }

    /** Reads an image, or the first page of a stack. */
    public static Matrix read(Path file) {
        return read(file, 0);
    }

    /** Writes an 8-bit grey PNG, in which values run from black to white. */
    public static void write(Path file, Matrix image, double black, double white) {
        if (Checks.finite("black", black) == Checks.finite("white", white)) {
            throw Checks.bad("white", white, "different from black");
        }
        var grey = new BufferedImage(image.columns(), image.rows(), BufferedImage.TYPE_BYTE_GRAY);
        double[] levels = Arrays.stream(MatrixAccess.data(image))
                .map(value -> Math.max(0, Math.min(255, Math.rint(255 * (value - black) / (white - black)))))
                .toArray();
        grey.getRaster().setSamples(0, 0, image.columns(), image.rows(), 0, levels);
        WholeFile.write(file, out -> ImageIO.write(grey, "png", out));
    }

    static int pages(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.tiff?")
                ? decode(file, reader -> reader.getNumImages(true))
                : 1;
    }

    static Matrix read(Path file, int page) {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".pgm")) {
            return Pgm.read(file);
        }
        return decode(file, reader -> {
            checkSize(file, reader.getWidth(page), reader.getHeight(page));
            return values(file, reader.read(page));
        });
    }

    static void checkSize(Path file, long width, long height) {
        if (width < 1 || height < 1 || width * height > MAX_PIXELS) {
            throw new InputException(
                    file, "the image is " + width + " x " + height + ", but must have 1 to " + MAX_PIXELS + " pixels");
        }
    }

    private static <T> T decode(Path file, Reading<T> reading) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file, "no such file");
        }
        try (var in = new FileImageInputStream(file.toFile())) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new IOException("it is no PNG, JPEG or TIFF");
            }
            ImageReader reader = readers.next();
            // The JPEG decoder only warns of a file that is cut short, and makes up the rest.
            List<String> warnings = new ArrayList<>();
            reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
            try {
                reader.setInput(in, false, true);
                T result = reading.from(reader);
                if (warnings.stream().anyMatch(warning -> warning.matches("(?is).*(truncated|premature).*"))) {
                    throw new IOException("it is cut short");
                }
                return result;
            } finally {
                reader.dispose();
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    file, "the image cannot be read: " + Objects.toString(e.getMessage(), "it is damaged"));
        }
    }

    private static Matrix values(Path file, BufferedImage image) {
        int width = image.getWidth();
        Raster raster = image.getRaster();
        ColorModel colours = image.getColorModel();
        if (colours.getNumColorComponents() > 3) {
            throw new InputException(file, "the image is CMYK: save it as grey or RGB");
        }
        double[] values = new double[width * image.getHeight()];
        double[] pixel = new double[raster.getNumBands()];
        for (int at = 0; at < values.length; at++) {
            raster.getPixel(at % width, at / width, pixel);
            if (colours instanceof IndexColorModel palette) {
                int entry = (int) pixel[0];
                values[at] = luminance(palette.getRed(entry), palette.getGreen(entry), palette.getBlue(entry));
            } else {
                values[at] = colours.getNumColorComponents() == 3 ? luminance(pixel[0], pixel[1], pixel[2]) : pixel[0];
            }
            if (!Double.isFinite(values[at])) {
                throw new InputException(
                        file, "the pixel at x = " + at % width + ", y = " + at / width + " is " + values[at]);
            }
        }
        return MatrixAccess.wrap(image.getHeight(), width, values);
    }

    private static double luminance(double red, double green, double blue) {
        return (299 * red + 587 * green + 114 * blue) / 1000;
    }
}
