#include "host/formats/csv/csv_table.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier {
namespace {

using Cells = std::vector<std::string>;

/// The last cell of a table.
double last_number(const std::string& text) {
    const CsvTable table = parse_csv(text, "t.csv");
    return table.number(table.rows.back(), table.rows.back().cells.size() - 1, "x");
}

TEST_CASE("csv: every dialect of one table gives the same numbers") {
    const std::string text = GENERATE(
        "a,b\n0.5,-1250.25\n", "a;b\n0,5;-1250,25\n", "a\tb\n0,5\t-1250,25", "a|b\n0.5|-1250.25\n",
        "sep=;\na;b\n0.5;-1250.25\n", "\"a\",\"b\"\n\"0,5\",\"-1.250,25\"\n",
        "a , b\n .5 , \"-1,250.25\" \n", "a;b\n5E-01;\u22121\u202F250,25\n",
        "a;b\n+0.5;-1'250.25\u00A0\n", "Take 2, of 3;;\n;;\na;b;\n\n0,5;-1250,25;\n;;\n",
        "# made by a script\n,a,b\n,0.5,-1250.25\n", "A title\n,,a,b\n,,0.5,-1250.25\n");
    CAPTURE(text);
    CsvTable table = parse_csv(text, "t.csv");
    table.drop_title();
    REQUIRE(table.rows.size() == 2);
    CHECK(table.rows[0].cells == Cells{"a", "b"});
    CHECK(table.number(table.rows[1], 0, "a") == 0.5);
    CHECK(table.number(table.rows[1], 1, "b") == -1250.25);
}

TEST_CASE("csv: rows know their lines, also after quoted line breaks") {
    const CsvTable table = parse_csv("\n\"one\ntwo\",\"say \"\"hi\"\", then\"\n\n1,2\n", "t.csv");
    CHECK(table.rows.at(0).cells == Cells{"one\ntwo", "say \"hi\", then"});
    CHECK(table.rows.at(0).line == 2);
    CHECK(table.rows.at(1).line == 5);
    CHECK(parse_csv("sep=;\n1;2", "t.csv").rows.at(0).line == 2);
}

TEST_CASE("csv: a labelled matrix keeps its empty corner") {
    CsvTable table = parse_csv("Ratings\n;harp;lute\nharp;0;2,5\nlute;2,5;0\n", "t.csv");
    table.drop_title();
    CHECK(table.rows.at(0).cells == Cells{"", "harp", "lute"});
    CHECK(table.number(table.rows.at(2), 1, "a rating") == 2.5);
}

TEST_CASE("csv: a mark before three digits is read only where the file settles it") {
    CHECK(last_number("a,b\n1,1.125") == 1.125);
    CHECK(last_number("a;b\n1;1,125") == 1.125);
    CHECK(last_number("a;b\n0.5;1.125") == 1.125);
    CHECK(last_number("a\tb\n0,5\t1,125") == 1.125);
    CHECK(last_number("a;b\n1;1.125.000") == 1125000);
    const std::string text =
        GENERATE("a;b\n1;1.125", "a;b\n0,5;1.125", "a,b\n1,\"1,125\"", "a\tb\n1\t1,125");
    const std::string message = error_from([&] { return last_number(text); });
    CHECK_CONTAINS(message, "t.csv:2: x is '1");
    CHECK_CONTAINS(message, "could mean 1.125 or 1125");
}

TEST_CASE("csv: what is no finite number is refused with its line") {
    const std::string cell =
        GENERATE("nan", "inf", "1e999", "#DIV/0!", "50%", "1 2", "1,2,3", "0x10", "-");
    CHECK_CONTAINS(error_from([&] { return last_number("sep=;\na;b\n1;" + cell); }),
                   "t.csv:3: x is '" + cell + "', which is not a finite number");
}

TEST_CASE("csv: an open quote and a workbook are named") {
    CHECK_CONTAINS(error_from([] { parse_csv("a,b\n1,2\n\"3,4\n5,6\n", "t.csv"); }),
                   "t.csv:3: a quote opens here and never closes");
    test::Sandbox box;
    CHECK_CONTAINS(error_from([&] { read_csv(box.write("t.xlsx", "PK\3\4...")); }),
                   "save the sheet as CSV");
}

TEST_CASE("csv: a table has a limit", "[slow]") {
    CHECK_CONTAINS(
        error_from([] { parse_csv("a,b\n1,2\n" + std::string(max_csv_cells, ','), "t.csv"); }),
        "t.csv:3: the table has more than 4000000 cells");
}

} // namespace
} // namespace luthier
