package org.opchar.scenarios.table;

import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.date.OutputDateType;
import com.epam.parso.impl.SasFileReaderImpl;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opchar.scenarios.source.SourceFile;

/** A sas7bdat file. Values are the stored ones, without their formats, so a date is a number of days. */
final class SasDataset {
    private SasDataset() {}

    static RawTable read(Origin origin, SourceFile file, FileSettings settings) throws IOException {
        DecimalMark mark = DecimalMark.given(settings).orElse(DecimalMark.POINT);
        try (InputStream in = file.open()) {
            SasFileReader reader = new SasFileReaderImpl(
                    SasPages.mended(file, in),
                    TableReader.charset(settings).map(Charset::name).orElse(null),
                    OutputDateType.SAS_VALUE);
            SasFileProperties facts = reader.getSasFileProperties();
            List<String> names = reader.getColumns().stream()
                    .map(column -> CellText.tidy(column.getName()))
                    .toList();
            // The library allocates by these numbers for every row.
            if (names.size() != facts.getColumnsCount()
                    || facts.getRowLength() > facts.getPageLength()
                    || reader.getColumns().stream().anyMatch(column -> column.getLength() > facts.getRowLength())) {
                throw new IOException("the columns do not fit the rows");
            }
            TableCells cells = new TableCells(origin, settings, new Row(0, names), facts.getRowCount());
            long found = 0;
            for (long line = 1; line <= facts.getRowCount(); line++) {
                Object[] values = reader.readNext();
                if (values != null) {
                    cells.add(new Row(
                            line,
                            Arrays.stream(values)
                                    .map(value -> text(value, mark))
                                    .toList()));
                    found++;
                }
            }
            // The library gives no row, and no error, both for a deleted row and after damage.
            if (found != facts.getRowCount() - facts.getDeletedRowCount()) {
                throw new IOException("rows are missing");
            }
            return cells.finish(List.of());
        }
    }

    private static String text(@Nullable Object value, DecimalMark mark) {
        if (value instanceof Number number) {
            return CellText.of(number.doubleValue(), mark);
        }
        return value == null ? "" : CellText.tidy(value.toString());
    }
}
