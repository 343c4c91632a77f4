# The rule for postal addresses, which reads outwards from the numbers.
#
# Names of roads are cut in many ways (重慶南路, 四維 三 路), and may be nearly any characters, so
# an address is told by its suffixes. The cuts only say where its first name begins.

from .._model.ids cimport DIGITS, LETTER, NUMERAL, STRING
from .cardinals cimport *
from .numerals cimport *
from .reader cimport *

cdef enum:
    MAX_PLACE = 32  # units from the county to the house
    MAX_HAMLET = 10  # units in the name of a place without roads
    MAX_LANES = 4
    NOWHERE = -1  # rules that read leftwards return a start, which may be 0


cdef inline bint is_hyphen(Py_UCS4 c) noexcept nogil:
    return c in "之-–—─"


cdef inline int number_start(const Reader* reader, int end, int floor) noexcept nogil:
    cdef int start = end
    if end > floor and kind(reader, end - 1) == DIGITS:
        return end - 1
    while start > max(floor, end - 7) and kind(reader, start - 1) == NUMERAL:
        if char_at(reader, start - 1) in "萬億兆陸":
            break
        start -= 1
    return start if start < end else NOWHERE


cdef inline int house_start(Reader* reader, int mark, int floor) noexcept nogil:
    """128號, 12之3號, 5、7號 or 臨8號."""
    cdef int other, start = number_start(reader, mark, floor)
    if start == NOWHERE:
        return NOWHERE
    add_part(reader, start, mark + 1, True)
    while mark - start < 12 and (
        is_hyphen(char_at(reader, start - 1)) or char_at(reader, start - 1) in "、附"
    ):
        other = number_start(reader, start - 1, floor)
        if other == NOWHERE:
            break
        start = other
    return start - (start > floor and char_at(reader, start - 1) == "臨")


cdef inline int lanes_start(Reader* reader, int start, int floor) noexcept nogil:
    """The numbered sections, lanes and alleys that end at `start`."""
    cdef int number
    for _ in range(MAX_LANES):
        if char_at(reader, start - 1) not in "段巷弄衖鄰":
            break
        number = number_start(reader, start - 1, floor)
        if number == NOWHERE:
            break
        add_part(reader, number, start, True)
        start = number
    return start


cdef inline bint ends_road(const Reader* reader, int end) noexcept nogil:
    cdef Py_UCS4 c = char_at(reader, end - 1)
    return c in "路街巷" or (c == "道" and char_at(reader, end - 2) == "大")


cdef inline bint is_district_suffix(Py_UCS4 c) noexcept nogil:
    return c in "區鄉鎮市"


cdef inline bint is_name_unit(const Reader* reader, int i) noexcept nogil:
    """Place names hold no particles."""
    return is_han_at(reader, i) and char_at(reader, i) not in "的在於是了與及或從到往寄這"


cdef inline bint is_link(const Reader* reader, int i) noexcept nogil:
    """A word that leads up to an address, though a few names have its character."""
    return char_at(reader, i) in "至為由向有住" and is_decoded(reader) and (
        is_edge(reader, i) and is_edge(reader, i + 1)
    )


cdef inline int name_start(const Reader* reader, int end, int floor) noexcept nogil:
    """The nearest start of a word that leaves a name two characters or more."""
    cdef int start
    for start in range(end - 1, max(floor, end - 6) - 1, -1):
        if not is_name_unit(reader, start) or (start < end - 2 and is_link(reader, start)):
            break
        if start <= end - 2 and is_edge(reader, start):
            return start
    return NOWHERE


cdef inline int road_start(const Reader* reader, int end, int floor) noexcept nogil:
    """中山路, 忠孝東路, 四維三路 or 臺灣大道."""
    cdef int suffix = end - 1 - (char_at(reader, end - 1) == "道"), stem = suffix, start
    while stem > max(floor, suffix - 4) and (
        is_numeral_at(reader, stem - 1) or char_at(reader, stem - 1) in "東西南北中"
    ):
        stem -= 1
    if end - 2 >= floor and follows(reader, end, NOT_ROAD) and is_edge(reader, end - 2):
        return NOWHERE
    # A word as short as 公路 or 老街 is a name only if it has sections or lanes.
    if stem == end - 1 and is_one_word(reader, end - 2, end) and is_edge(reader, end - 2):
        if char_at(reader, short_end(reader, end)) not in "段巷弄":
            return NOWHERE
    # A direction or number inside a word may be part of the name itself: 大東路.
    while stem < suffix and not is_edge(reader, stem):
        stem += 1
    start = name_start(reader, stem, floor)
    return start if start != NOWHERE else name_start(reader, suffix, floor)


cdef inline int area_start(const Reader* reader, int start, int floor) noexcept nogil:
    """The village, district and county before a road, as far as they are given."""
    cdef int name, level
    cdef Py_UCS4 c
    for level in range(3):
        c = char_at(reader, start - 1)
        if not (c in "村里裡" if level == 0 else is_district_suffix(c) if level == 1 else c in "縣市"):
            continue
        name = name_start(reader, start - 1, floor)
        if c == "區" and char_at(reader, start - 2) in "東西南北中" and start - 2 >= floor:
            if name == NOWHERE or (is_decoded(reader) and is_edge(reader, start - 2)):
                name = start - 2
        elif c == "市" and char_at(reader, start - 2) in "北中南高" and name == NOWHERE:
            name = start - 2 if start - 2 >= floor and is_edge(reader, start - 2) else NOWHERE
        if name != NOWHERE:
            start = name
    return start


cdef inline int street_start(Reader* reader, int end, int floor) noexcept nogil:
    """An address that names no county of Taiwan needs a road."""
    cdef int road, start = NOWHERE
    cdef int lane = short_end(reader, end)
    # A section may have a name, 文山路犁頭山段, and a name may end in a number: 慈安二巷.
    if char_at(reader, end - 1) == "段" or (lane and char_at(reader, lane) == "段"):
        for road in range(end, max(floor, end - 5), -1):
            if ends_road(reader, road):
                end = road
                break
    elif not ends_road(reader, end) and lane and char_at(reader, lane) == "巷":
        end = lane + 1 if char_at(reader, end - 1) not in "村里裡" else end
    # A lane may have a name of its own: 西屯路二段惠安巷.
    for _ in range(2):
        road = road_start(reader, end, floor) if ends_road(reader, end) else NOWHERE
        if road == NOWHERE:
            break
        start, end = road, lanes_start(reader, road, floor)
    if start == NOWHERE:
        # 埔里鎮桃米里5鄰12號
        if char_at(reader, end - 1) not in "村里裡":
            return NOWHERE
        start = area_start(reader, end, floor)
        return start if end - start >= 5 else NOWHERE
    if end < start and char_at(reader, start - 1) == "鄰":
        start = end
    # The decoder may have cut off the first character of the name: 大寮區 和 興一街.
    if is_name_unit(reader, start - 1) and is_district_suffix(char_at(reader, start - 2)):
        road = area_start(reader, start - 1, floor)
        if road < start - 1 and not is_district_suffix(char_at(reader, start - 1)):
            return road
    return area_start(reader, start, floor)


cdef inline int district_end(const Reader* reader, int start, int limit) noexcept nogil:
    cdef int i
    for i in range(start + 1, min(start + 4, limit)):
        if is_district_suffix(char_at(reader, i)):
            return i + 1
    return 0


cdef inline bint is_locality(const Reader* reader, int start, int end, bint lanes) noexcept nogil:
    """Whether what lies between a county and the numbers says where a house is."""
    cdef int i, district = district_end(reader, start, end), hamlet = district or start
    cdef bint placed = district > 0
    for i in range(start + 2, end + 1):
        if ends_road(reader, i) or char_at(reader, i - 1) in "段村里裡鄰":
            hamlet, placed = max(hamlet, i), True
    if ends_road(reader, end) or (hamlet == end and end > district):
        return True
    if not placed or end - hamlet > MAX_HAMLET or (end - (district or start) < 2 and not lanes):
        return False
    return not is_link(reader, end - 1) and not follows(reader, end, NUMBERED)


cdef inline int county_start(const Reader* reader, int end, int floor, bint lanes) noexcept nogil:
    """The start of an address that names its county or city."""
    cdef int start, county, found = NOWHERE
    for start in range(end - 1, max(floor, end - MAX_PLACE) - 1, -1):
        if kind(reader, start) == DIGITS:
            # 5鄰, 工業區27路, or a postal code after the county
            if char_at(reader, start + 1) not in "鄰段巷弄路街" and not follows(reader, start, COUNTY):
                break
        elif not is_name_unit(reader, start):
            break
        county = term_end_within(reader, start, COUNTY, end)
        if not county or not is_edge(reader, start):
            continue
        county += kind(reader, county) == DIGITS and county < end
        # A second county belongs to the address only as 桃園縣桃園市, or before 臺中市場.
        if found != NOWHERE and county != found and district_end(reader, found + 3, end):
            break
        if is_locality(reader, county, end, lanes):
            found = start
    return found


cdef inline int postal_code_start(const Reader* reader, int start, int floor) noexcept nogil:
    cdef bint bracketed = char_at(reader, start - 1) == ")" and char_at(reader, start - 3) == "("
    cdef int code = start - 1 - bracketed
    cdef Groups groups = groups_at(reader, code)
    if code - bracketed < floor or groups.count != 1 or groups.sizes[0] not in (3, 5, 6):
        return start
    return code - bracketed if letter(reader, code, 0) != "0" else start


cdef inline int numbered_end(Reader* reader, int start, Py_UCS4 unit) noexcept nogil:
    """3樓, 十二樓, A棟 or B1樓."""
    cdef int end = short_end(reader, start)
    if not end and kind(reader, start) in (LETTER, STRING) and not letter(reader, start, 4):
        end = start + 1
    if not end or char_at(reader, end) != unit or not is_edge(reader, end + 1):
        return 0
    if unit == "樓" and is_numeral_at(reader, start):
        add_part(reader, start, end + 1, char_at(reader, end + 1) != "層")
    return end + 1


cdef inline int latin_floor_end(const Reader* reader, int i) noexcept nogil:
    """3F, 12F-2, B1 or B2F."""
    cdef bint basement = letter(reader, i, 0) == "B"
    cdef int position = basement
    while position < 4 and "0" <= letter(reader, i, position) <= "9":
        position += 1
    if kind(reader, i) == DIGITS:
        return i + 2 if char_at(reader, i + 1) == "F" and kind(reader, i + 1) == LETTER else 0
    if kind(reader, i) != STRING or position == basement:
        return 0
    if letter(reader, i, position) in "Ff":
        position += 1
    elif not basement:
        return 0
    return i + 1 if letter(reader, i, position) in "\0-" else 0


cdef inline int subdivided_end(const Reader* reader, int i) noexcept nogil:
    """The end of 之3 or -3 if it comes next; else `i`."""
    if not is_hyphen(char_at(reader, i)):
        return i
    cdef int end = number_at(reader, i + 1)
    return end if end and char_at(reader, end) not in "樓號" else i


cdef inline int indoors_end(Reader* reader, int i) noexcept nogil:
    """The block, floor and room after the house number."""
    i = subdivided_end(reader, i)
    i = numbered_end(reader, i, "棟") or i
    cdef int start = i + is_hyphen(char_at(reader, i)), end
    if char_at(reader, start) == "地" and char_at(reader, start + 1) == "下":
        start += 2
        if char_at(reader, start) == "室" and is_edge(reader, start + 1):
            return start + 1
        end = numbered_end(reader, start, "樓") or numbered_end(reader, start, "層")
    else:
        end = numbered_end(reader, start, "樓") or latin_floor_end(reader, start)
    if end:
        i = subdivided_end(reader, end)
    return numbered_end(reader, i, "室") or i


cdef inline int place_start(Reader* reader, int end, int floor, bint lanes) noexcept nogil:
    """The start of all that comes before an address's numbers, which begin at `end`."""
    cdef int start = county_start(reader, end, floor, lanes)
    if start != NOWHERE:
        add_part(reader, start, start, True)
    else:
        start = street_start(reader, end, floor)
    return start if start == NOWHERE else postal_code_start(reader, start, floor)


cdef inline int read_house(Reader* reader, int mark, int floor, int* start) noexcept nogil:
    reader.part_count = 0
    cdef int house = house_start(reader, mark, floor)
    if house == NOWHERE:
        return 0
    cdef int lanes = lanes_start(reader, house, floor)
    start[0] = place_start(reader, lanes, floor, lanes < house)
    return 0 if start[0] == NOWHERE else at_edge(reader, indoors_end(reader, mark + 1))


cdef inline int read_lanes(Reader* reader, int mark, int floor, int* start) noexcept nogil:
    """An address that stops at a section, lane or alley: 中山路二段."""
    cdef int number, end = mark + 1
    for _ in range(MAX_LANES - 1):
        number = short_end(reader, end)
        if number and char_at(reader, number) in "巷弄":
            end = number + 1
    reader.part_count = 0
    cdef int lanes = lanes_start(reader, end, floor)
    if lanes == end or not ends_road(reader, lanes) or not is_edge(reader, end):
        return 0
    if end == lanes + 2 and char_at(reader, lanes) in "一兩" and term_end(reader, end, STRETCH):
        return 0
    start[0] = place_start(reader, lanes, floor, True)
    return 0 if start[0] == NOWHERE else end


cdef inline int read_address(Reader* reader, int mark, int floor, int* start) noexcept nogil:
    """The address, from `floor` on, of which the unit `mark` is the first 段, 巷, 弄 or 號."""
    cdef int house, end
    reader.label, reader.sure = ADDRESS_LABEL, True
    for house in range(mark, min(reader.count, mark + MAX_PLACE)):
        if char_at(reader, house) == "號":
            end = read_house(reader, house, floor, start)
            if end and start[0] < mark:
                return end
            if house == mark:
                return 0
    return read_lanes(reader, mark, floor, start)
