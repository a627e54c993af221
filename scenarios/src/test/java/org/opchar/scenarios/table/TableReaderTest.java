package org.opchar.scenarios.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.SourceFile;

/** In the cases, / ends a row, and > is a tab. */
class TableReaderTest {
    private static RawTable read(String text, FileSettings settings) {
        return read(text.replace('/', '\n').replace('>', '\t').getBytes(StandardCharsets.UTF_8), settings);
    }

    private static RawTable read(byte[] bytes, FileSettings settings) {
        return TableReader.read(SourceFile.of("t.csv", bytes), settings);
    }

    /** Each named column as name=cell,cell. */
    private static String digest(RawTable table) {
        return table.columns().stream()
                .filter(column -> !column.name().isEmpty())
                .map(column -> column.name() + "="
                        + IntStream.range(0, table.rows())
                                .mapToObj(column::text)
                                .collect(Collectors.joining(",")))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g,x,y/a,1,2/b,,4/a,5,6",
                "g;x;y/a;1;2/b;NA;4/a;5;6/",
                "g>x>y/a>1>2/b>[Not Available]>4/a>5>6",
                "g|x|y/a|1|2/b|.|4/a|5|6",
                "\"g\" \"x\" \"y\"/\"1\" \"a\" 1 2/\"2\" \"b\" NA 4/\"3\" \"a\" 5 6",
                "\"g\",\"x\",\"y\"/\"1\",\"a\",1,2/\"2\",\"b\",NA,4/\"3\",\"a\",5,6",
                "\"\",g,x,y/1,a,1,2/2,b,null,4/3,a,5,6",
                "sep=;/g;x;y/a;1;2/b;;4/a;5;6",
                "Trial 7, final data//g,x,y/a,1,2/b,,4/a,5,6",
                "\"Table 1\": patients,,/Exported:,2024,/,,/g,x,y/a,1,2/b,,4/a,5,6",
                "# it's \"raw\"/#Group,Ex,Why/#1,1,1/g,x,y/a,1,2/# checked/b,,4/a,5,6",
                "# g,x,y/a,1,2/b,,4/a,5,6",
                ",Measures,/g,x,y/a,1,2/b,,4/a,5,6",
                "All,Measures,Measures/g,x,y/a,1,2/b,,4/a,5,6",
                "g,x,y/Group,Dose,Weight/,(mg),(kg)/a,1,2/b,,4/a,5,6",
                "g,x,y/a,1,2//,,/b,,4/g,x,y/a,5,6",
                "g,x,y/a,1,2/b,,4/a,5,6/Total,6,12//Source: registry, 2024/* one value is missing,,",
                "g,x,y/a,1,2/b,,4/a,5,6/Total (n=3),6,12",
                "g,x,y/a,1,2/b,,4/a,5,6/N,2,3/Mean,3,4/Min,1,2/Max,5,6",
                "g   x   y/a   1   2/b  NA   4/a   5   6",
                ",g,,x,y,/,a,,1,2,/,b,,,4,/,a,,5,6,",
                "g,x,y/a,1,2,/b,,4,/a,5,6,",
                " g , x ,\u00A0y/ \"a\" , 1,2\u200B/b, ,=\"4\"/a,5,6/\u001A",
            })
    void findsTheSameTableInEveryLayout(String text) {
        assertThat(digest(read(text, FileSettings.KEYS))).isEqualTo("g=a,b,a x=1,,5 y=2,4,6");
    }

    @Test
    void skippedRowsAreReported() {
        assertThat(read("Title/g,x/,kg/a,1/b,2/Total,3/See notes", FileSettings.KEYS)
                        .remarks())
                .containsExactly(
                        "skipped row 1 (above the header): Title",
                        "skipped row 3 (a further header row): kg",
                        "skipped row 6 (a total): Total, 3",
                        "skipped row 7 (a footnote): See notes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g,x/a,unknown/a,1/b,2/a,3      | g=a,a,b,a x=unknown,1,2,3
            r,x/total,1/partial,2/total,3  | r=total,partial,total x=1,2,3
            g,h/u,yes/v,no/u,no/u,yes      | g=u,v,u,u h=yes,no,no,yes
            n,x/Bo,1/Al,2/Max,3            | n=Bo,Al,Max x=1,2,3
            r,x/part,1/total,2/part,3/part,1 | r=part,total,part,part x=1,2,3,1
            id,x/a,0/b,1/,1                | id=a,b, x=0,1,1
            id,2019,2020/1,5,6/2,7,8       | id=1,2 2019=5,7 2020=6,8
            best response/stable disease/partial response | best response=stable disease,partial response
            n,x/Ann Lee,/Bo Park,2         | n=Ann Lee,Bo Park x=,2
            """)
    void patientsAreNeverTakenForHeadersOrFootnotes(String text, String expected) {
        assertThat(digest(read(text, FileSettings.KEYS))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                              | t.csv: the file has no patients
            g,x                             | t.csv: the file has no patients
            1,2/3,4                         | t.csv:1: the first row must name the columns
            g,x,y/a,1,2/b,3,4/a,5           | t.csv:4: this row has 2 cells, but the header has 3
            g,x,y/a,1,2/b,3,4/c             | t.csv:4: this row has 1 cell
            g,x,y/a,1,2/Site two/b,3,4      | t.csv:3: this row has 1 cell
            g,x,y/a,1,2/b,3,5,/a,4,4        | t.csv:3: this row has 4 cells
            id,x/1,2,5/2,3,5                | t.csv:2: this row has 3 cells, but the header has 2; a cell that holds
            g,x/a,1/#b,2/c,3                | t.csv:3: this row starts with #
            g,x/"a,1/"b",2/c,3              | t.csv:2: not valid CSV
            x,y/1,2/3,4//x,y,z/1,2,3/4,5,6/7,8,9 | t.csv:5: this looks like the header, but row 2 above it looks like data; keep one table, or name the header's row with header_row: N
            id,x/a,2/b,3/c,4/,9             | t.csv:5: this row holds the sums of the rows above
            id,x/a,2/b,3/Subtotal,5/c,4     | t.csv:4: 'Subtotal' marks a summary, but more rows follow it
            a,y,r/1,5,ok/1,6,"/1,9,"/0,2,ok | t.csv:3: a quote opens here and closes in a later row
            a,r,y/1,"see,5/0,x,6/1,2",7     | t.csv:2: a quote opens here and closes in a later row
            id,a,y,x/Pt 1,1,5,60/Pt 2,0,4,61/Pt 3,0,4 | t.csv:4: this row has 3 cells
            id>a>y/P1>1>1>60/P2>1>0>61/P3>0>0>62 | t.csv:2: this row has 4 cells
            %PDF-1.7                        | t.csv: this is a PDF file
            """)
    void refusesWhatItCannotBeSureOf(String text, String message) {
        assertThatThrownBy(() -> read(text, FileSettings.KEYS))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void theUserCanNameTheHeader() {
        assertThat(digest(read("Group,Dose/g,x/a,1/b,2/a,3", FileSettings.KEYS.with(FileKey.HEADER_ROW, "2"))))
                .isEqualTo("g=a,b,a x=1,2,3");
    }

    /** The second column's numbers, with ? where one is in doubt. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a;x/1;1,5/2;1,234              |       | 1.5 1.234
            a;x/0,5;1,234/2;7              |       | 1.234 7
            a;x/1;1,234/2;7                |       | ? 7
            a;x/1;1.234/2;7                |       | ? 7
            a;x/0,5;1.234/2;7              |       | ? 7
            a;x/0.5;1.234/2;7              |       | 1.234 7
            a;x/1;1.234,5/2;2.000          |       | 1234.5 2000
            a;x/1;1 234,5/2;−3             |       | 1234.5 -3
            a;x/1;1,5/2;2,5/3;3.5          |       | 1.5 2.5 ?
            a,x/"1,2","1,250"/2,7          |       | ? 7
            a;x/250.1;1.250/2;900          |       | ? 900
            a>x/1>1.250/2>900              |       | ? 900
            a,x/1,1.234/2,7                |       | 1.234 7
            a,x/0.5,"1,234"/2,2.5          |       | ? 2.5
            a,x/0.5,"1,5"/2,7              |       | ? 7
            a,x/1,"1,234.5"/2,"2,000"      |       | 1234.5 2000
            a,x/1,"1,234"/2,7              | point | 1234 7
            a,x/1,"1,234"/2,7              | comma | 1.234 7
            a,x/1,1e3/2,0x10/3,1d/4,5/5,1e999/6,6 | | 1000 ? ? 5 ? 6
            """)
    void readsANumberOnlyWhereItIsBeyondDoubt(String text, String mark, String expected) {
        RawTable table = read(text, FileSettings.KEYS.with(FileKey.DECIMAL, mark));

        assertThat(IntStream.range(0, table.rows())
                        .mapToDouble(table.columns().get(1)::number)
                        .mapToObj(number -> Double.isNaN(number) ? "?" : Numbers.exact(number)))
                .containsExactly(expected.split(" ", -1));
    }

    @Test
    void aDoubtfulNumberNamesTheFlagOrTheKey() {
        String text = "a,x/1,\"1,234\"";

        assertThat(read(text, FileSettings.KEYS).columns().get(1).complaint(0, ""))
                .isEqualTo("'1,234' is 1234 with decimal: point, and 1.234 with decimal: comma; say which");
        assertThat(read(text, FileSettings.KEYS).columns().get(1).complaint(0, ""))
                .contains("decimal: point");
    }

    @Test
    void mixedEncodingsAreRefusedAtTheirLine() {
        byte[] mixed = "g,x\nZ\u00C3\u00BCrich,1\nZ\u00FCrich,2\n".getBytes(StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> read(mixed, FileSettings.KEYS))
                .hasMessage("t.csv:3: this is not UTF-8 text; save the file as UTF-8, or give encoding: NAME");
        assertThat(digest(read(
                        "g,x\nŁódź,1".getBytes(Charset.forName("ISO-8859-2")),
                        FileSettings.KEYS.with(FileKey.ENCODING, "latin2"))))
                .isEqualTo("g=Łódź x=1");
    }

    /** A column remembers only its first few thousand different values. */
    @Test
    void cellsSurviveEveryChangeOfStorage() {
        int rows = 130_000;
        IntFunction<String> cell = row -> row % 7 == 0 ? "" : "v" + row;
        RawTable table = read(
                IntStream.range(0, rows)
                        .mapToObj(row -> "1," + cell.apply(row))
                        .collect(Collectors.joining("/", "a,b/", "")),
                FileSettings.KEYS);

        assertThat(IntStream.range(0, rows)
                        .filter(row -> !table.columns().get(1).text(row).equals(cell.apply(row))))
                .isEmpty();
    }

    /** By hand: C276A000 is -(0x76A / 16^3) * 16^2 = -118.625. */
    @ParameterizedTest
    @CsvSource({
        "4110000000000000,1",
        "C276A000,-118.625",
        "4080,0.5",
        "0000000000000000,0",
        "2E00000000000000,NaN",
        "5A000000,NaN",
        "401999999999999A,0.1"
    })
    void readsIbmFloatingPoint(String hex, double expected) {
        assertThat(Double.valueOf(SasTransport.number(HexFormat.of().parseHex(hex), 0, hex.length() / 2)))
                .isEqualTo(Double.valueOf(expected));
    }
}
