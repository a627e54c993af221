package org.opchar.scenarios.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.scenarios.source.SourceFile;

/** One sheet of an xlsx file. A formula gives its stored result, and a date its serial number. */
final class Workbook implements Body.Grid {
    private final Sheet sheet;
    private final Origin origin;
    private final DecimalMark mark;

    /** Whether the file asks to be calculated on opening, as those do whose writer stores 0 for every formula. */
    private final boolean uncalculated;

    private int hiddenRows;

    private Workbook(Sheet sheet, Origin origin, FileSettings settings, boolean uncalculated) {
        this.uncalculated = uncalculated;
        this.sheet = sheet;
        this.origin = origin;
        mark = DecimalMark.given(settings).orElse(DecimalMark.POINT);
    }

    static RawTable read(SourceFile file, FileSettings settings) throws IOException {
        String book = examine(file);
        boolean uncalculated = book.matches("(?s).*fullCalcOnLoad=\"(1|true)\".*");
        try {
            return read(file, file, settings, uncalculated);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException unknownForm) {
            try (ZipFile zip = zip(file)) {
                byte[] plain = IsoDates.asNumbers(zip, book).orElseThrow(() -> unknownForm);
                return read(file, SourceFile.of(file.name(), plain), settings, uncalculated);
            }
        }
    }

    /** Reads the {@code archive} as if it were the {@code file}. */
    private static RawTable read(SourceFile file, SourceFile archive, FileSettings settings, boolean uncalculated)
            throws IOException {
        Path path = archive.onDisk().orElse(null);
        try (InputStream in = archive.open();
                ReadableWorkbook book = path == null ? new ReadableWorkbook(in) : new ReadableWorkbook(path.toFile())) {
            return Body.read(choose(file, book.getSheets().toList(), settings, uncalculated), settings);
        }
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public List<Row> head() {
        try (Stream<Row> rows = open()) {
            return Head.take(rows.iterator());
        }
    }

    @Override
    public void read(long fromLine, Consumer<Row> consumer) {
        try (Stream<Row> rows = open()) {
            rows.filter(row -> row.line() >= fromLine).forEach(consumer);
        }
    }

    @Override
    public List<String> remarks() {
        return hiddenRows == 0
                ? List.of()
                : List.of(
                        "the sheet hides " + Names.count(hiddenRows, "row") + "; hidden rows are read like the others");
    }

    @Override
    public long rows() {
        return 0;
    }

    @Override
    public boolean isDelimited() {
        return false;
    }

    @Override
    public boolean allowsRowNames() {
        return false;
    }

    /** The sheet that the user names; else the only one with rows; else the only one with columns of numbers. */
    private static Workbook choose(SourceFile file, List<Sheet> sheets, FileSettings settings, boolean uncalculated) {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        BiFunction<Sheet, List<String>, Workbook> opened = (sheet, remarks) -> new Workbook(
                sheet,
                new Origin(
                        file,
                        file.name() + (sheets.size() > 1 ? "[" + sheet.getName() + "]" : ""),
                        "xlsx sheet " + Excerpt.quoted(sheet.getName()),
                        NumberStyle.Habit.POINT,
                        remarks),
                settings,
                uncalculated);
        Optional<Integer> named = settings.read(FileKey.SHEET, name -> index(name, names, file));
        if (named.isPresent()) {
            return opened.apply(sheets.get(named.get()), List.of());
        }
        Map<Sheet, Head> heads = new LinkedHashMap<>();
        sheets.forEach(sheet ->
                heads.put(sheet, new Head(opened.apply(sheet, List.of()).head(), settings)));
        heads.values().removeIf(head -> head.rows().isEmpty());
        if (heads.isEmpty()) {
            throw new InputException("the file has no patients").at(file.name());
        }
        if (heads.size() == 1) {
            return opened.apply(heads.keySet().iterator().next(), List.of());
        }
        heads.values().removeIf(head -> !head.hasNumbers());
        String remedy = settings.spell(FileKey.SHEET, "NAME");
        if (heads.size() != 1) {
            throw new InputException(
                            "several sheets may hold the patients; give " + remedy + ", one of " + Names.list(names))
                    .at(file.name());
        }
        return opened.apply(
                heads.keySet().iterator().next(),
                List.of("of the sheets " + Names.list(names) + ", only this has columns of numbers; " + remedy
                        + " reads another"));
    }

    /** By name, or else by number from 1. */
    private static int index(String given, List<String> names, SourceFile file) {
        return IntStream.range(0, 2 * names.size())
                .filter(k -> k < names.size()
                        ? names.get(k).strip().equalsIgnoreCase(given.strip())
                        : given.equals(String.valueOf(k - names.size() + 1)))
                .map(k -> k % names.size())
                .findFirst()
                .orElseThrow(() -> new InputException(Names.unknown("sheet", given, names)).at(file.name()));
    }

    private static ZipFile zip(SourceFile file) throws IOException {
        ZipFile.Builder builder = ZipFile.builder();
        file.onDisk().ifPresentOrElse(builder::setPath, () -> builder.setByteArray(file.first(Integer.MAX_VALUE)));
        return builder.get();
    }

    /** Gives the text of the workbook part. The sizes that an archive declares may be false, so its parts are unpacked and counted. */
    private static String examine(SourceFile file) throws IOException {
        try (ZipFile zip = zip(file)) {
            long size = 0;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    size = file.unpackedSize(in, size);
                }
            }
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new InputException("this zip file is no xlsx workbook; unpack it, or save it as xlsx or CSV")
                        .at(file.name());
            }
            ZipArchiveEntry book = zip.getEntry("xl/workbook.xml");
            try (InputStream in = book == null ? InputStream.nullInputStream() : zip.getInputStream(book)) {
                return new String(in.readNBytes(1 << 20), UTF_8);
            }
        }
    }

    private Stream<Row> open() {
        hiddenRows = 0;
        try {
            return sheet.openStream().map(row -> {
                hiddenRows += row.isHidden() ? 1 : 0;
                origin.requireRoom(1, row.getCellCount());
                return new Row(
                        row.getRowNum(),
                        row.stream().map(cell -> text(cell, row.getRowNum())).toList());
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String text(@Nullable Cell cell, int line) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
        if (cell.getType() == CellType.FORMULA && (value == null ? raw.isEmpty() : uncalculated && raw.equals("0"))) {
            throw origin.error(
                    line,
                    "the formula in " + cell.getAddress()
                            + " has no stored result; open the file in a spreadsheet program, and save it");
        }
        if (value instanceof BigDecimal) {
            return CellText.of(Double.parseDouble(cell.getRawValue()), mark);
        }
        if (value instanceof Boolean flag) {
            return flag ? "TRUE" : "FALSE";
        }
        return CellText.tidy(value != null ? value.toString() : raw);
    }
}
