package dev.discern.workbench.plot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.linalg.Matrix;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;

class FigureTest {
    private static final String MARKUP = "</text><script>a & \1 b";

    @Test
    void aUsersTextStaysTextInSvg() throws Exception {
        Figure figure = Figure.grid(
                2,
                List.of(
                        Plot.of(MARKUP, MARKUP, "y")
                                .line(MARKUP, new double[] {1, 2, 4})
                                .points("b", new double[] {1}, new double[] {2})
                                .logY(),
                        BarPlot.of(MARKUP, "y", List.of(MARKUP, "b")).bars("s", new double[] {1, Double.NaN})));
        var svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(withoutDoctype(figure.svg())));
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getElementsByTagName("path").getLength()).isPositive();
    }

    @Test
    void anImageIsDrawnWithItsFirstRowOnTop() throws IOException {
        BufferedImage png = ImageIO.read(new ByteArrayInputStream(Plot.of("", "x", "y")
                .image(Matrix.generate(8, 8, (y, x) -> y < 4 ? 0 : 1))
                .png()));
        assertThat(png.getRGB(png.getWidth() / 2, png.getHeight() / 3) & 0xFF).isZero();
        assertThat(png.getRGB(png.getWidth() / 2, png.getHeight() * 2 / 3) & 0xFF)
                .isEqualTo(255);
    }

    @Test
    void emptyFlatUndefinedAndLongSeriesAreDrawn() throws IOException {
        for (double[] y : List.of(
                new double[0],
                new double[3],
                new double[] {Double.NaN, Double.POSITIVE_INFINITY},
                new Random(1).doubles(1_000_000).toArray())) {
            Plot plot = Plot.of("t", "x", "y").line("a", y).size(500, 300);
            assertThat(ImageIO.read(new ByteArrayInputStream(plot.png())).getWidth())
                    .isEqualTo(500);
            assertThat(plot.svg().length).isLessThan(2_000_000);
        }
    }

    @Test
    void aLogarithmicAxisHasNineGridLinesADecade() throws IOException {
        Plot plot = Plot.of("", "x", "y")
                .points("", new double[] {1, 1000}, new double[] {0, 1})
                .logX();
        BufferedImage png = ImageIO.read(new ByteArrayInputStream(plot.png()));
        boolean[] ruled = new boolean[png.getWidth()];
        int lines = 0;
        for (int x = 1; x < ruled.length; x++) {
            int column = x;
            ruled[x] = IntStream.range(0, png.getHeight())
                            .filter(y -> png.getRGB(column, y) != -1)
                            .count()
                    > 120;
            lines += ruled[x] && !ruled[x - 1] ? 1 : 0;
        }
        assertThat(lines).isGreaterThan(3 * 9);
    }

    /** The parser would fetch the DTD. */
    private static byte[] withoutDoctype(byte[] svg) {
        return new String(svg, StandardCharsets.UTF_8)
                .replaceFirst("<!DOCTYPE[^>]*>", "")
                .getBytes(StandardCharsets.UTF_8);
    }
}
