package dev.discern.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.testing.Copies;
import dev.discern.tracking.neural.CubicEnergy;
import dev.discern.tracking.neural.NeuralProcessor;
import dev.discern.tracking.neural.NeuralTracker;
import dev.discern.tracking.simulate.NeuralSceneSimulator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OpticalNeuralProcessorTest {
    private static final NeuralSceneSimulator SCENES =
            NeuralSceneSimulator.withDefaults().withNoise(0.05);
    private static final OpticalHardware IDEAL = OpticalHardware.ideal();

    @Test
    void hasThePrintedSizes() {
        CubicEnergy energy = NeuralTracker.of(6)
                .energy(SCENES.withTargets(6).withSpurious(1).simulate(1).scans());
        assertThat(OpticalNeuralProcessor.layout(energy))
                .hasToString("Layout[neurons=210, outerProductElements=7350, mask=7x35x35]");
        var small = OpticalNeuralProcessor.of(
                IDEAL.withModulator(SpatialLightModulator.ideal().withPixels(244)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> small.load(energy))
                .withMessageContaining("245");
        CubicEnergy large =
                NeuralTracker.of(21).energy(SCENES.withTargets(21).simulate(1).scans());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpticalNeuralProcessor.of(IDEAL).load(large))
                .withMessageContaining("2205");
    }

    @Test
    void idealDevicesGiveTheGradientInEveryState() {
        var random = new Random(1);
        for (int steps = 3; steps <= 7; steps++) {
            var scans = SCENES.withScans(steps)
                    .withTargets(3)
                    .withDetectionProbability(0.8)
                    .simulate(steps)
                    .scans();
            CubicEnergy energy =
                    NeuralTracker.of(3).withCoefficients(2, 3, 5, 7).energy(scans);
            NeuralProcessor.Network network = OpticalNeuralProcessor.of(IDEAL).load(energy);
            boolean[] state = new boolean[energy.neurons()];
            for (int round = 0; round < 5; round++) {
                for (int k = 0; k < state.length; k++) {
                    state[k] = random.nextBoolean();
                    network.set(k, state[k]);
                }
                assertThat(IntStream.range(0, state.length)
                                .mapToDouble(network::gradient)
                                .toArray())
                        .containsExactly(energy.gradient(state), within(1e-9));
            }
        }
    }

    @Test
    void idealDevicesFollowTheDigitalNetworkStepByStep() {
        var scans = SCENES.simulate(2).scans();
        for (var tracker : List.of(NeuralTracker.of(4), NeuralTracker.printed(4))) {
            var optical = tracker.withProcessor(Copies.serialized(OpticalNeuralProcessor.of(IDEAL)))
                    .compute(scans);
            assertThat(optical.state()).isEqualTo(tracker.compute(scans).state());
            assertThat(optical.energyTrace())
                    .containsExactly(tracker.compute(scans).energyTrace(), within(1e-9));
        }
    }

    @Test
    void solvesWithRealisticDevicesButNotInTheDark() {
        var scene = SCENES.simulate(3);
        var processor = OpticalNeuralProcessor.of(OpticalHardware.realistic());
        assertThat(scene.isSolvedBy(NeuralTracker.of(4).withProcessor(processor).compute(scene.scans())))
                .isTrue();
        assertThat(processor.toString()).startsWith("OpticalNeuralProcessor");

        var meter = OpticalMeter.start();
        var dark = OpticalNeuralProcessor.of(
                OpticalHardware.realistic().withPower(1e-12).withMeter(meter));
        assertThat(NeuralTracker.printed(4)
                        .withProcessor(dark)
                        .compute(scene.scans())
                        .tracks())
                .isEmpty();
        assertThat(meter.cycles()).as("50 passes over 80 neurons").isEqualTo(4000);
        assertThat(meter.seconds()).isCloseTo(1e-3 + 4000e-6, within(1e-12));
    }
}
