package org.opchar.reports.format;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Numbers;

/** Writes JSON, with numbers at twelve significant digits and missing ones null. */
public final class Json {
    public static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .serializeNulls()
            .disableHtmlEscaping()
            .create();

    private Json() {}

    /** A list with one object per row. */
    public static void write(Table table, Appendable out) throws IOException {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (List<Object> row : table.rows()) {
            Map<String, @Nullable Object> cells = new LinkedHashMap<>();
            for (int j = 0; j < row.size(); j++) {
                cells.put(table.columnNames().get(j), row.get(j) instanceof Double number ? cell(number) : row.get(j));
            }
            rows.add(cells);
        }
        writeTree(rows, out);
    }

    /** Reads a record, all of whose keys must be there, with values of the right kind. */
    public static <T extends Record> T record(JsonElement json, Class<T> type) {
        T value = GSON.fromJson(json, type);
        if (!holds(json, GSON.toJsonTree(value))) {
            throw new JsonParseException("a key is missing");
        }
        return value;
    }

    private static boolean holds(@Nullable JsonElement given, JsonElement wanted) {
        if (given == null || given.isJsonNull() != wanted.isJsonNull()) {
            return false;
        }
        if (wanted.isJsonArray()) {
            return IntStream.range(0, wanted.getAsJsonArray().size())
                    .allMatch(i -> holds(
                            given.getAsJsonArray().get(i),
                            wanted.getAsJsonArray().get(i)));
        }
        return !wanted.isJsonObject()
                || wanted.getAsJsonObject().entrySet().stream()
                        .allMatch(entry -> holds(given.getAsJsonObject().get(entry.getKey()), entry.getValue()));
    }

    public static void writeTree(Object tree, Appendable out) throws IOException {
        out.append(GSON.toJson(tree)).append('\n');
    }

    /** JSON has no number for infinity, and null would pass it off as missing. */
    private static @Nullable Object cell(double value) {
        return Double.isInfinite(value) ? Numbers.format(value) : number(value);
    }

    public static @Nullable BigDecimal number(double value) {
        return Double.isFinite(value) ? new BigDecimal(Numbers.format(value)) : null;
    }
}
