package dev.discern.workbench.io;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The images of a folder in natural order (2 before 10), or the pages of a TIFF stack. A frame is read, as {@link
 * Images} does it, each time that it is fetched, so the list takes no memory for them. Hidden files and files that are
 * no images are passed over. A frame of another size than the first is refused.
 */
public final class Frames extends AbstractList<Matrix> {
    private static final Pattern IMAGE = Pattern.compile("(?is)[^.].*\\.(png|jpe?g|tiff?|pgm)");
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int LONGEST_NAME = 255;

    private record Page(Path file, int index) {}

    private final List<Page> pages;
    private final int rows;
    private final int columns;

    private Frames(List<Page> pages) {
        this.pages = pages;
        Matrix first = Images.read(pages.get(0).file());
        rows = first.rows();
        columns = first.columns();
    }

    /** Returns whether a path is a folder, or has the name of an image. */
    public static boolean areAt(Path path) {
        return Files.isDirectory(path) || isImage(path);
    }

    /** Opens a folder of images, or one image file. */
    public static Frames open(Path path) {
        List<Page> pages = new ArrayList<>();
        for (Path file : isImage(path) && !Files.isDirectory(path) ? List.of(path) : list(path)) {
            IntStream.range(0, Images.pages(file)).forEach(index -> pages.add(new Page(file, index)));
        }
        if (pages.isEmpty()) {
            throw new InputException(path, "there are no PNG, JPEG, TIFF or PGM images");
        }
        return new Frames(pages);
    }

    /** Returns the file that holds a frame. */
    public Path file(int index) {
        return pages.get(index).file();
    }

    @Override
    public Matrix get(int index) {
        Matrix frame = Images.read(file(index), pages.get(index).index());
        if (frame.rows() != rows || frame.columns() != columns) {
            throw new InputException(
                    file(index),
                    "the frame is " + frame.columns() + " x " + frame.rows() + ", but the first is " + columns + " x "
                            + rows);
        }
        return frame;
    }

    @Override
    public int size() {
        return pages.size();
    }

    private static List<Path> list(Path folder) {
        if (Files.isRegularFile(folder)) {
            throw new InputException(folder, "this is neither a folder of frames nor an image");
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> isImage(file) && !Files.isDirectory(file))
                    .map(file -> Map.entry(naturalKey(file), file))
                    .sorted(Map.Entry.<String, Path>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                    .map(Map.Entry::getValue)
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
    }

    private static boolean isImage(Path file) {
        return IMAGE.matcher(String.valueOf(file.getFileName())).matches();
    }

    private static String naturalKey(Path file) {
        return DIGITS.matcher(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT))
                .replaceAll(run -> "0".repeat(LONGEST_NAME - run.group().length()) + run.group());
    }

    @Override
    public String toString() {
        return Text.describe("Frames", "frames", size(), "width", columns, "height", rows);
    }
}
