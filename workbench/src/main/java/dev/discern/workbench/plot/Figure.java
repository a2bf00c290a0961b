package dev.discern.workbench.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import dev.discern.linalg.internal.Checks;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.WholeFile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;

/** Something to draw as PNG or SVG. It needs no display. */
public abstract class Figure {
    Figure() {}

    /** Returns figures side by side, in rows of this many. */
    public static Figure grid(int columns, List<? extends Figure> figures) {
        Checks.atLeast("the number of figures", figures.size(), 1);
        return new Grid(Checks.atLeast("columns", columns, 1), List.copyOf(figures));
    }

    /** Refuses a file whose name ends in neither .png nor .svg, so that this can be known before long work. */
    public static void checkName(Path file) {
        if (!ends(file, ".png") && !ends(file, ".svg")) {
            throw new InputException(file, "a plot's name must end in .png or .svg");
        }
    }

    /** Writes the figure in the format that the name's ending gives. */
    public final void save(Path file) {
        checkName(file);
        byte[] bytes = ends(file, ".svg") ? svg() : png();
        WholeFile.write(file, out -> out.write(bytes));
    }

    /** Returns the bytes of a PNG file. */
    public final byte[] png() {
        var image = new BufferedImage(width(), height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        paintOnWhite(graphics);
        graphics.dispose();
        return bytes(out -> ImageIO.write(image, "png", out));
    }

    /** Returns the bytes of an SVG file. */
    public final byte[] svg() {
        var graphics = new VectorGraphics2D();
        paintOnWhite(graphics);
        return bytes(new SVGProcessor().getDocument(graphics.getCommands(), new PageSize(width(), height()))::writeTo);
    }

    abstract int width();

    abstract int height();

    abstract void paint(Graphics2D graphics, int width, int height);

    private void paintOnWhite(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width(), height());
        paint(graphics, width(), height());
    }

    private static byte[] bytes(WholeFile.Content content) {
        var out = new ByteArrayOutputStream();
        try {
            content.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static boolean ends(Path file, String ending) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }
}
