package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Gives each member of a set a code of 64 bits, so that tuples are found without building their names. Two members have
 * one code if they print alike: 1 and '1', or 0.3 and 0.1 + 0.2.
 */
final class MemberCodes {
    /** The codes of names are NaNs, with the name's number in their low bits. */
    private static final long NAMED = 0x7FF9_0000_0000_0000L;

    private final Map<String, Value.Text> texts = new HashMap<>();
    private final List<Value.Text> numbered = new ArrayList<>();

    /** The first name of each spelling, but for letter case, spaces and quotes. Filled on demand. */
    private final Map<String, Value.Text> folded = new HashMap<>();

    private int foldedCount;
    private boolean commas;

    Value.Text text(String text) {
        Value.Text known = texts.get(text);
        if (known == null) {
            double number = Decimals.parse(text);
            boolean numeric = !Double.isNaN(number) && Words.number(number).equals(text);
            known = new Value.Text(text, numeric ? code(number) : NAMED + numbered.size());
            texts.put(text, known);
            numbered.add(known);
            commas |= text.indexOf(',') >= 0;
        }
        return known;
    }

    /** A cell of {@code Records}. */
    Value of(Object cell) {
        return cell instanceof Double number ? Value.Data.of(number) : text((String) cell);
    }

    long codeOf(Object cell) {
        return cell instanceof Double number
                ? code(number)
                : text((String) cell).code();
    }

    Value member(long code) {
        return isName(code) ? numbered.get((int) code) : Value.Data.of(Double.longBitsToDouble(code));
    }

    /** What the names in a table may also mean: the number 7 for 007, or Hamburg for HAMBURG. */
    long[] alike(long[] key) {
        return Arrays.stream(key).map(this::alike).toArray();
    }

    private long alike(long code) {
        if (!isName(code)) {
            return code;
        }
        String text = numbered.get((int) code).text();
        if (!Double.isNaN(Decimals.parse(text))) {
            return code(Decimals.parse(text));
        }
        for (; foldedCount < numbered.size(); foldedCount++) {
            folded.putIfAbsent(Typography.folded(numbered.get(foldedCount).text()), numbered.get(foldedCount));
        }
        return Objects.requireNonNull(folded.get(Typography.folded(text))).code();
    }

    /** Whether any name holds a comma, so that two entries may print alike. */
    boolean hasCommas() {
        return commas;
    }

    /** Such as {@code x[1,wheat]}. */
    String label(String name, long[] key) {
        return label(name, key, false);
    }

    /** @param quoted whether to put quotes around members that hold a comma */
    String label(String name, long[] key, boolean quoted) {
        if (key.length == 0) {
            return name;
        }
        StringBuilder label = new StringBuilder(name.length() + 10 * key.length).append(name);
        for (int k = 0; k < key.length; k++) {
            String member = label(key[k]);
            label.append(k == 0 ? '[' : ',').append(quoted && member.contains(",") ? "'" + member + "'" : member);
        }
        return label.append(']').toString();
    }

    /** Such as {@code wheat}, or {@code (1, wheat)}. */
    String tuple(long[] key) {
        return key.length == 1 ? label(key[0]) : "(" + String.join(", ", labels(key)) + ")";
    }

    List<String> labels(long[] key) {
        List<String> labels = new ArrayList<>(key.length);
        for (long code : key) {
            labels.add(label(code));
        }
        return labels;
    }

    String label(long code) {
        return isName(code) ? numbered.get((int) code).text() : Words.number(Double.longBitsToDouble(code));
    }

    /** Of a name or a constant. */
    static String label(Value member) {
        return member instanceof Value.Text text
                ? text.text()
                : Words.number(((Value.Data) member).formula().value());
    }

    /** Of a name or a constant. */
    static long code(Value member) {
        return member instanceof Value.Text text
                ? text.code()
                : code(((Value.Data) member).formula().value());
    }

    static long[] codes(Value[] members, int from, int count) {
        long[] key = new long[count];
        for (int k = 0; k < count; k++) {
            key[k] = code(members[from + k]);
        }
        return key;
    }

    static long code(double number) {
        return Double.doubleToLongBits(
                number == Math.rint(number) ? number + 0.0 : Double.parseDouble(Words.number(number)));
    }

    static boolean isName(long code) {
        return code >>> Integer.SIZE == NAMED >>> Integer.SIZE;
    }
}
