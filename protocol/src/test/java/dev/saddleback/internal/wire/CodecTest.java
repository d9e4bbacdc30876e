package dev.saddleback.internal.wire;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Sampling;
import dev.saddleback.Scenario;
import dev.saddleback.ScenarioCallback;
import dev.saddleback.Shape;
import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.protocol.Frame;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.BuildNewton;
import dev.saddleback.internal.questions.Built;
import dev.saddleback.internal.questions.Flaw;
import dev.saddleback.internal.questions.Multipliers;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import java.io.NotSerializableException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class CodecTest {
    private static final ClassLoader HERE = CodecTest.class.getClassLoader();
    private static final Scenarios DRAWN = new Scenarios.Drawn(1000, 7, Sampling.SOBOL, 2, 5);

    @Test
    void aDeepModelKeepsItsShapeAndItsSharedFormulas() {
        Formula deep = Formula.random(0, Formula.uniform(0));
        for (int k = 0; k < 100_000; k++) {
            deep = deep.plus(Formula.ONE);
        }
        Formula lookup = Formula.lookup(new double[] {3, 4}, Formula.outcome(1, new double[] {0.5, 0.5}));
        Linear linear = Linear.of(Map.of(0, lookup));
        Stage stage = new Stage(
                List.of(Variable.free("größe", Player.MAX)),
                List.of(new Row("balance", Player.MAX, linear, Linear.NONE, deep, deep)),
                new Objective(
                        Formula.of(2.5),
                        linear,
                        List.of(new Product(0, 0, lookup)),
                        List.of(new Atom(Atom.Kind.POWER, Formula.ONE, linear, Formula.ZERO, 4, "m.saddle:3"))));
        Order.Load sent = load(stage, DRAWN, 1, 4);

        Order.Load back = (Order.Load) OrderCodec.decode(OrderCodec.encode(sent), HERE);

        Stage copy = back.recipe().stage();
        assertSame(copy.rows().get(0).lower(), copy.rows().get(0).upper());
        assertSame(Formula.INFINITY, copy.variables().get(0).upper());
        assertEquals(List.of("größe"), copy.names());
        assertEquals("m.saddle:3", copy.objective().atoms().get(0).place());
        assertEquals(List.of(DRAWN, DRAWN), back.data());
        assertArrayEquals(
                OrderCodec.encode(sent).toArray(), OrderCodec.encode(back).toArray());
    }

    @Test
    void aLoadCarriesOnlyItsOwnRowsInPiecesThatFitAFrame() {
        double[] column = new Random(1).doubles(100_000).toArray();
        Scenarios table = new Scenarios.Table(100_000, 0, new double[][] {column}, new double[100_000]);

        List<byte[]> pieces = OrderCodec.encode(load(Stage.NONE, table, 2, 7));

        assertTrue(pieces.stream().allMatch(piece -> piece.length <= Pieces.MOST_BYTES));
        assertEquals(
                2 * 10_000 * 16, pieces.stream().mapToInt(piece -> piece.length).sum(), 500);
        Scenarios.Table slice = (Scenarios.Table)
                ((Order.Load) OrderCodec.decode(pieces, HERE)).data().get(1);
        assertEquals(70_000, slice.first());
        assertArrayEquals(Arrays.copyOfRange(column, 70_000, 80_000), slice.columns()[0]);
    }

    @Test
    void aLargeAnswerKeepsEveryBit() {
        double[] sums = new Random(2).doubles(60_001).toArray();
        sums[0] = -0.0;
        List<Answer<?>> answers = List.of(
                new Multipliers(1, 2, sums, new double[0], new double[0], 3, Double.NaN),
                new Built(4, Optional.of(new Flaw(Flaw.Kind.FLAT, "scenario 6 is flat"))));
        Reply.Answers back = (Reply.Answers)
                ReplyCodec.decode(ReplyCodec.encode(new Reply.Answers(3, 4, 1, new int[] {9, 2}, answers)));
        assertEquals(List.of(3L, 4L, 9), List.of(back.job(), back.round(), back.shards()[0]));
        assertArrayEquals(sums, ((Multipliers) back.answers().get(0)).gradient());
        assertEquals(Double.NaN, ((Multipliers) back.answers().get(0)).residual());
        assertEquals(answers.get(1), back.answers().get(1));
    }

    /** Each with every component filled in, so that one of a type that cannot travel fails here. */
    @Test
    void everyQuestionAndItsAnswerTravel() throws ReflectiveOperationException {
        for (Class<?> type : Question.class.getPermittedSubclasses()) {
            Question<?> question = (Question<?>) example(type);
            byte[] asked = Output.toBytes(out -> RecordCodec.write(out, question));
            Question<?> back = RecordCodec.readQuestion(Input.of(asked));
            assertEquals(type, back.getClass());
            assertArrayEquals(asked, Output.toBytes(out -> RecordCodec.write(out, back)));
            Answer<?> answer = (Answer<?>) example(question.none().getClass());
            byte[] said = Output.toBytes(out -> RecordCodec.write(out, answer));
            assertArrayEquals(
                    said, Output.toBytes(out -> RecordCodec.write(out, RecordCodec.readAnswer(Input.of(said)))));
        }
    }

    private static Object example(Type generic) throws ReflectiveOperationException {
        if (generic instanceof ParameterizedType container) {
            Object element = example(container.getActualTypeArguments()[0]);
            return container.getRawType().equals(List.class) ? List.of(element) : Optional.of(element);
        }
        Class<?> type = (Class<?>) generic;
        if (type.isEnum()) {
            return type.getEnumConstants()[type.getEnumConstants().length - 1];
        }
        if (type.isSealed()) {
            return example(type.getPermittedSubclasses()[type.getPermittedSubclasses().length - 1]);
        }
        if (!type.isRecord()) {
            return Objects.requireNonNull(
                    Map.<Class<?>, Object>of(
                                    double.class,
                                    0.1,
                                    int.class,
                                    7,
                                    Integer.class,
                                    8,
                                    long.class,
                                    9L,
                                    boolean.class,
                                    true,
                                    String.class,
                                    "größe",
                                    double[].class,
                                    new double[] {1, 2},
                                    int[].class,
                                    new int[] {3})
                            .get(type),
                    type.getName());
        }
        List<Object> values = new ArrayList<>();
        for (RecordComponent part : type.getRecordComponents()) {
            values.add(example(part.getGenericType()));
        }
        return type.getConstructor(Arrays.stream(type.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new))
                .newInstance(values.toArray());
    }

    @Test
    void framesComeBackAsTheyWent() throws NotSerializableException {
        FrameSerializer serializer = new FrameSerializer();
        for (Frame frame : List.of(
                new Frame.Hello("a:1"),
                new Frame.Roster("a:1", Version.current(), 4, 1L << 40, 17, List.of("a:1"), List.of("b:2")),
                new Frame.Beat("a:1", -5, 9, true, 3, 2),
                new Frame.Progress("a:1", -5, 7, 12, 0.5, -3),
                new Frame.Enquiry("a:1"),
                new Frame.Workload(
                        "a:1",
                        new NodeStatus(
                                "a:1",
                                "1.0",
                                4,
                                9,
                                8,
                                7,
                                6,
                                List.of(new NodeStatus.JobStatus(7, "c:3", "queued", 5, 12, 0.5, Double.NaN)))),
                new Frame.Bye("a:1", -5))) {
            assertEquals(frame, serializer.fromBinary(serializer.toBinary(frame), serializer.manifest(frame)));
        }
    }

    @Test
    void aLengthBeyondTheDataIsRefusedBeforeItIsAllocated() {
        Input in = Input.of(Output.toBytes(out -> out.int32(Integer.MAX_VALUE)));
        assertThrows(IllegalArgumentException.class, in::reals);
    }

    record Scaled(double scale, int[][] grid) implements ScenarioCallback {
        @Override
        public Scenario scenario(int index) {
            return holding(scale * grid[1][0] + index);
        }
    }

    static final class Counted implements ScenarioCallback {
        long offset;

        @Override
        public Scenario scenario(int index) {
            return holding((double) offset + index);
        }
    }

    @Test
    void callbacksTravelWithTheirPlainValues() {
        SimpleMatrix matrix = new SimpleMatrix(new double[][] {{1, 2}, {3, 4}});
        List<String> words = List.of("four");
        ScenarioCallback inner = new Scaled(0.5, new int[][] {{}, {6}});
        Counted counted = new Counted();
        counted.offset = 40;
        ScenarioCallback lambda =
                index -> holding(matrix.get(1, 0) + words.get(0).length() + held(inner, index));

        assertEquals(5, held(travel(inner, HERE), 2));
        assertEquals(42, held(travel(counted, HERE), 2));
        assertEquals(12, held(travel(lambda, HERE), 2));
    }

    @Test
    void aCallbackThatHoldsAnythingElseIsRefusedByName() {
        Random random = new Random(3);
        Undeliverable refusal =
                assertThrows(Undeliverable.class, () -> travel(index -> holding(random.nextDouble()), HERE));
        assertTrue(refusal.failure().message().contains("it holds a java.util.Random"), refusal.getMessage());
    }

    @Test
    void aNodeWithoutTheCallbacksClassSaysSo() {
        Undeliverable refusal =
                assertThrows(Undeliverable.class, () -> travel(new Counted(), ClassLoader.getPlatformClassLoader()));
        assertEquals(
                List.of(1L, 2L),
                List.of(refusal.failure().job(), refusal.failure().round()));
        assertTrue(refusal.getMessage().contains("Counted, which is not on a node's class path"), refusal.getMessage());
    }

    private static Scenario holding(double value) {
        return new Scenario().coupling(SimpleMatrix.filled(1, 1, value));
    }

    private static double held(ScenarioCallback callback, int index) {
        return callback.scenario(index).matrix("O").orElseThrow().get(0);
    }

    private static ScenarioCallback travel(ScenarioCallback callback, ClassLoader loader) {
        Scenarios source = new Scenarios.Callback(100, callback, Shape.of(1, 1, 0, 0), 1, 1, 0, new double[100]);
        Order.Load back = (Order.Load) OrderCodec.decode(OrderCodec.encode(load(Stage.NONE, source, 0, 3)), loader);
        return ((Scenarios.Callback) back.data().get(1)).callback();
    }

    private static Order.Load load(Stage stage, Scenarios scenarios, int... shards) {
        Recipe recipe = new Recipe(stage, scenarios, 10, 10, true);
        Question<?> question = new BuildNewton(true);
        return new Order.Load(
                1, 2, 3, recipe, shards, Collections.nCopies(shards.length, scenarios), List.of(question), 4);
    }
}
