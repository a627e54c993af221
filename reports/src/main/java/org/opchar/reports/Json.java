package org.opchar.reports;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Numbers;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Writes JSON, with numbers at twelve significant digits and missing ones null. */
public final class Json {
    static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create();

    private Json() {}

    /** A list with one object per row. */
    public static void write(Table table, Appendable out) throws IOException {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (int row = 0; row < table.rowCount(); row++) {
            Map<String, @Nullable Object> cells = new LinkedHashMap<>();
            for (Column<?> column : table.columns()) {
                cells.put(
                        column.name(),
                        column instanceof DoubleColumn numbers
                                ? number(numbers.getDouble(row))
                                : column.getString(row));
            }
            rows.add(cells);
        }
        writeTree(rows, out);
    }

    static void writeTree(Object tree, Appendable out) throws IOException {
        out.append(GSON.toJson(tree)).append('\n');
    }

    static @Nullable BigDecimal number(double value) {
        return Double.isFinite(value) ? new BigDecimal(Numbers.format(value)) : null;
    }
}
