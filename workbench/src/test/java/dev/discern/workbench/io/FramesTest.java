package dev.discern.workbench.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.discern.linalg.Matrix;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FramesTest {
    @TempDir
    Path folder;

    @Test
    void everyFormatGivesRawValuesInNaturalOrder() throws IOException {
        save("f10.png", "png", image(BufferedImage.TYPE_USHORT_GRAY, 40_000));
        save("F2.PNG", "png", image(BufferedImage.TYPE_BYTE_GRAY, 77));
        save("f11.tif", "tiff", image(BufferedImage.TYPE_USHORT_GRAY, 300));
        save("f12.png", "png", image(BufferedImage.TYPE_INT_ARGB, 100, 200, 50, 9));
        save("f13.jpg", "jpeg", image(BufferedImage.TYPE_BYTE_GRAY, 128));
        save("f14.png", "png", image(BufferedImage.TYPE_BYTE_BINARY, 1));
        Files.writeString(folder.resolve("f15.pgm"), "P2\n# remark 9\n3 2\n999\n1 2 3\n4 5 600");
        Files.writeString(folder.resolve("f016.pgm"), "P5 3 2 65535\n" + "\1\2".repeat(6));
        Files.writeString(folder.resolve("f100.pgm"), "P5 3 2 255\n" + "\n".repeat(6));
        Files.writeString(folder.resolve("notes.txt"), "");
        Files.writeString(folder.resolve("._f1.png"), "");
        Frames frames = Frames.open(folder);
        assertThat(frames.stream().map(frame -> frame.get(1, 2)))
                .containsExactly(77.0, 40_000.0, 300.0, 153.0, 128.0, 255.0, 600.0, 258.0, 10.0);
        assertThat(frames).hasToString("Frames[frames=9, width=3, height=2]");
    }

    @Test
    void theFramesOfAStackAreItsPages() throws IOException {
        var writer = ImageIO.getImageWritersByFormatName("tiff").next();
        try (var out =
                ImageIO.createImageOutputStream(folder.resolve("stack.tiff").toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int level : new int[] {5, 6, 7}) {
                writer.writeToSequence(new IIOImage(image(BufferedImage.TYPE_BYTE_GRAY, level), null, null), null);
            }
            writer.endWriteSequence();
        }
        assertThat(Frames.open(folder.resolve("stack.tiff")).stream().map(frame -> frame.get(0, 0)))
                .containsExactly(5.0, 6.0, 7.0);
    }

    @Test
    void aWrittenImageIsScaledAndClipped() {
        Images.write(folder.resolve("a.png"), Matrix.of(1, 3, -1, 0.2, 9), 0, 1);
        assertThat(Images.read(folder.resolve("a.png")).row(0)).containsExactly(0, 51, 255);
    }

    @Test
    void damagedOddAndHugeFramesAreNamed() throws IOException {
        assertThatThrownBy(() -> Frames.open(folder)).hasMessageContaining("no PNG");
        save("1.png", "png", image(BufferedImage.TYPE_BYTE_GRAY, 1));
        Images.write(folder.resolve("2.png"), Matrix.zeros(5, 5), 0, 1);
        assertThatThrownBy(() -> Frames.open(folder).get(1)).hasMessageContainingAll("2.png", "5 x 5", "3 x 2");
        for (String format : List.of("png", "jpeg", "tiff")) {
            Path file = save("cut." + format, format, new BufferedImage(200, 200, BufferedImage.TYPE_BYTE_GRAY));
            Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) * 2 / 3));
            assertThatExceptionOfType(InputException.class)
                    .as(format)
                    .isThrownBy(() -> Images.read(file))
                    .withMessageContaining("cut." + format);
        }
        assertThatThrownBy(() -> Images.read(Files.writeString(folder.resolve("a.pgm"), "P5 99999 99999 255\n")))
                .hasMessageContaining("pixels");
        assertThatThrownBy(() -> Images.read(Files.writeString(folder.resolve("a.pgm"), "P5 9 9 255\nabc")))
                .hasMessageContaining("cut short");
    }

    private static BufferedImage image(int type, int... pixel) {
        var image = new BufferedImage(3, 2, type);
        IntStream.range(0, 6).forEach(at -> image.getRaster().setPixel(at % 3, at / 3, pixel));
        return image;
    }

    private Path save(String name, String format, BufferedImage image) throws IOException {
        assertThat(ImageIO.write(image, format, folder.resolve(name).toFile())).isTrue();
        return folder.resolve(name);
    }
}
