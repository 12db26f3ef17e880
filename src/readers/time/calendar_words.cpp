#include "readers/time/calendar_words.hpp"

#include <array>
#include <string>

#include "core/text.hpp"
#include "readers/cells.hpp"

namespace gridwright {

int month_named(std::string_view word) {
  static constexpr std::array<std::string_view, 12> starts{
      "jan ene gen", "feb fev", "mar mrz mrt maa", "apr avr abr", "may mai mag mei", "jun juin giu", "jul juil lug",
      "aug aou ago", "sep set", "oct okt ott",     "nov",         "dec dez dic"};
  const std::string folded = fold(word);
  for (int month = 0; month < 12; ++month) {
    if (is_among(folded.substr(0, 3), starts[month]) || is_among(folded.substr(0, 4), starts[month])) return month + 1;
  }
  return 0;
}

bool is_weekday(std::string_view word) {
  // They are spelt as `fold` leaves them.
  static constexpr std::string_view names =
      " monday tuesday wednesday thursday friday saturday sunday"
      " montag dienstag mittwoch donnerstag freitag samstag sonnabend sonntag"
      " lundi mardi mercredi jeudi vendredi samedi dimanche"
      " lunes martes miercoles jueves viernes sabado domingo"
      " lunedi martedi mercoledi giovedi venerdi sabato domenica"
      " segunda terca quarta quinta sexta"
      " maandag dinsdag woensdag donderdag vrijdag zaterdag zondag"
      " mandag tisdag tirsdag onsdag torsdag fredag lordag sondag"
      " maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai"
      " poniedziałek wtorek środa czwartek piątek sobota niedziela"
      " ponděli utery středa čtvrtek patek neděle";
  const std::string folded = fold(word);
  return folded.size() >= 2 && contains(names, " " + folded);
}

}  // namespace gridwright
