package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RocCommandTest {
    @TempDir
    Path folder;

    @Test
    @Tag(SharedData.TAG)
    void matchesProc() {
        JsonNode json = Run.json(
                "roc",
                SharedData.file("scores/asah.csv"),
                "--score wfns --label outcome --positive Poor --compare s100b --partial 0.9");
        JsonNode reference = SharedData.reference("roc");
        Map.of(
                        "auc",
                        "/wfns/auc",
                        "aucLow",
                        "/wfns/low",
                        "aucHigh",
                        "/wfns/high",
                        "partialAuc",
                        "/wfns/partial auc, specificity 0.9 to 1",
                        "compareAuc",
                        "/s100b/auc",
                        "z",
                        "/wfns minus s100b, paired/z",
                        "pValue",
                        "/wfns minus s100b, paired/p")
                .forEach((key, place) -> assertThat(json.get(key).asDouble())
                        .isCloseTo(reference.requiredAt(place).asDouble(), within(1e-12)));
    }

    @Test
    void writesTheCurveAndChoosesCutoffs() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "s,y\n1,0\n2,1.0\n3,0\n4,1\n");
        Path out = folder.resolve("curve.csv");
        Path plot = folder.resolve("curve.svg");
        JsonNode json = Run.json(
                "roc",
                file,
                "--score s --label y --positive 1 --sensitivity 1 --specificity 1 --miss-cost 3 --out",
                out,
                "--plot",
                plot);
        assertThat(json.get("auc").asDouble()).isEqualTo(0.75);
        assertThat(Stream.of("youden", "forSensitivity", "forSpecificity", "forCost"))
                .map(key -> json.get(key).get("threshold").asInt())
                .containsExactly(4, 2, 4, 2);
        assertThat(Files.readAllLines(out))
                .hasSize(6)
                .startsWith("threshold,sensitivity,falseAlarmRate,precision", "Infinity,0,0,", "4,0.5,0,1");
        assertThat(plot).isNotEmptyFile();
        assertThat(Run.of("roc", file, "--score s --label y --positive 1 --lower")
                        .out())
                .contains("0.25", "below 0.5");
        assertThat(Run.json("roc", file, "--score s --label y --positive 1 --compare s --compare-lower")
                        .get("difference")
                        .asDouble())
                .isEqualTo(0.5);
    }

    @Test
    void aThirdLabelOrOneClassIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("b.csv"), "s,y,one\n1,well,a\n2,ILL,a\n3,wel,a\n4,ill,a\n");
        assertThat(Run.refusal("roc", file, "--score s --label y --positive ill"))
                .contains("line 4", "--one-vs-rest");
        assertThat(Run.json("roc", file, "--score s --label y --positive ill --one-vs-rest")
                        .get("positives")
                        .asInt())
                .isEqualTo(2);
        assertThat(Run.refusal("roc", file, "--score s --label one --positive a"))
                .contains("every row");
        assertThat(Run.refusal("roc", file, "--score s --label one --positive b"))
                .contains("no row");
        assertThat(Run.refusal("roc", file, "--score s --label y --positive ill --confidence 95"))
                .contains("--confidence");
    }
}
