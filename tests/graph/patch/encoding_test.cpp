#include "graph/text/text_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <locale>

namespace luthier::test {
namespace {

std::string wide(const std::u16string& text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text)
        for (const int shift : {big_endian ? 8 : 0, big_endian ? 0 : 8})
            bytes += static_cast<char>(unit >> shift);
    return bytes;
}

struct DecimalComma : std::numpunct<char> {
    [[nodiscard]] char do_decimal_point() const override { return ','; }
    [[nodiscard]] char do_thousands_sep() const override { return '.'; }
    [[nodiscard]] std::string do_grouping() const override { return "\3"; }
};

} // namespace

TEST_CASE("a patch reads the same however it was saved") {
    const std::u16string text = u"format: 1\r\nname: Café “x”\r\nout: 1.500\r\n";
    const std::string bytes =
        GENERATE_COPY(std::string("\xEF\xBB\xBF"
                                  "format: 1\nname: Café “x”\nout: 1.500"),
                      std::string("format: 1\rname: Caf\xE9 \x93x\x94\rout: 1.500\r"),
                      wide(u"\uFEFF" + text, false), wide(u"\uFEFF" + text, true),
                      wide(text, false), wide(text, true));
    Sandbox box;
    const std::string path = box.write("saved.yaml", bytes).string();
    CHECK(load(path)->name == "Café “x”");
    CHECK(play(path, {.seconds = 0.001}).first()[0] == 1.5F);
}

TEST_CASE("a locale with a decimal comma changes nothing") {
    const std::locale before =
        std::locale::global(std::locale(std::locale::classic(), new DecimalComma));
    const Played played = play("format: 1\nparams: {p: 0.5}\nout: 1.500 * p", {.seconds = 0.001});
    std::locale::global(before);
    CHECK(played.first()[0] == 0.75F);
}

TEST_CASE("damaged UTF-16 is named as such") {
    CHECK_CONTAINS(error_from([] { decode_text(wide(u"\uFEFFa", false) + "b", "x.yaml"); }),
                   "x.yaml: not text, or damaged UTF-16");
}

} // namespace luthier::test
