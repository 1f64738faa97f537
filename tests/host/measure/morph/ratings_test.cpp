#include "host/measure/morph/ratings.hpp"
#include "tests/support/catch.hpp"

namespace ratings_test {
using namespace luthier::morph;

const std::vector<std::string> names{"step_00", "step_01", "step_02"};
const Distances wanted{{0, 1, 4}, {1, 0, 2.5}, {4, 2.5, 0}};

Distances read(const std::string& text, bool similarity = false) {
    std::vector<std::string> notices;
    return read_ratings(luthier::parse_csv(text, "r.csv"), names, similarity, notices);
}

TEST_CASE("a matrix of ratings reads the same in every usual layout") {
    const std::string text = GENERATE(
        as<std::string>{}, "0,1,4\n1,0,2.5\n4,2.5,0\n", "0\n1,0\n4,2.5,0\n", "0,1,4\n,0,2.5\n,,0\n",
        "0,0,0\n1,0,0\n4,2.5,0\n", ",1,4\n1,,2.5\n4,2.5,\n", "a,b,c\n0,1,4\n1,0,2.5\n4,2.5,0\n",
        "a,0,1,4\nb,1,0,2.5\nc,4,2.5,0\n", ",0,1,2\n0,0,1,4\n1,1,0,2.5\n2,4,2.5,0\n",
        "a,b,c\na,0,1,4\nb,1,0,2.5\nc,4,2.5,0\n",
        "Listening test\n\n;a;b;c\na;-;1;4\nb;;-;2,5\nc;;;-\n", ",a,b,c\na\nb,1\nc,4,2.5\n",
        "0,2,4\n0,0,3\n4,2,0\n", // both orders of a pair are averaged
        ",step_02.wav,step_00.wav,step_01.wav\nstep_01,2.5,1,0\nstep_02,0,4,2.5\nstep_00,4,0,1\n",
        ",a,b,c\n,points,points,points\na,0,1,4\nb,1,0,2.5\nc,4,2.5,0\n",
        "a,b,c,stimulus\n0,1,4,a\n1,0,2.5,b\n4,2.5,0,c\n", "0,1,4,dull\n1,0,2.5\n4,2.5,0,bright\n",
        "a,b,c,Notes\na,0,1,4,x\nb,1,0,2.5,y\nc,4,2.5,0,z\n",
        "Notes,,a,b,c\ndull,a,0,1,4\n,b,1,0,2.5\n,c,4,2.5,0\n",
        ",a,b,c,Remarks\na,0\nb,1,0\nc,4,2.5,0\n",
        "c,stimulus,a,b\n4,a,0,1\n2.5,b,1,0\n0,c,4,2.5\n", matrix_csv(wanted, names));
    CAPTURE(text);
    CHECK(read(text) == wanted);
}

TEST_CASE("a column of words among the ratings is skipped with a notice") {
    std::vector<std::string> notices;
    const auto table =
        luthier::parse_csv(",a,Heard as,b,c\na,0,dull,1,4\nb,1,,0,2.5\nc,4,thin,2.5,0\n", "r.csv");
    CHECK(read_ratings(table, names, false, notices) == wanted);
    CHECK(notices == std::vector<std::string>{
                         "r.csv:1: note: skipped the column 'Heard as', which holds no ratings"});
}

TEST_CASE("similarities are turned into distances") {
    CHECK(read("7,6,3\n6,7,4.5\n3,4.5,7\n", true) == wanted);
}

TEST_CASE("a doubtful matrix is refused with its cause") {
    const auto [text, cause] = GENERATE(table<std::string, std::string>({
        {"0,1\n1,0\n", "r.csv:1: 3 steps need a matrix of 3 by 3"},
        {"0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0\n", "set --steps"},
        {",a,b\na,0,1\nb,1,0\n", "set --steps"},
        {"0,1,4\n1,0,\n4,,0\n", "step_01 and step_02 have no rating"},
        {"0,1,4\n1,0,far\n4,2,0\n", "r.csv:2:"},
        {"0,1,4\n1,0,-2\n4,2,0\n", "must be from 0"},
        {"0,3,3\n3,0,3\n3,3,0\n", "the same rating"},
        {"7,6,3\n6,7,4\n3,4,7\n", "add --similarity"},
        {",a,b,c\nb,1,0,2\na,0,1,4\nc,4,2,0\n", "different orders"},
        {"step_00,step_00,step_01\n0,1,4\n1,0,2\n4,2,0\n", "twice"},
    }));
    const std::string file = text;
    CHECK_CONTAINS(error_from([&] { read(file); }), cause);
}

} // namespace ratings_test
