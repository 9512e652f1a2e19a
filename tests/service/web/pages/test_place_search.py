from playwright.sync_api import expect

ATTACH = """async () => {
  const { attachPlaceSearch } = await import("./static/place-search.js");
  const label = Object.assign(document.createElement("label"), { htmlFor: "trial" });
  label.textContent = "Trial";
  const input = Object.assign(document.createElement("input"), { id: "trial" });
  document.body.prepend(label, input);
  attachPlaceSearch(input);
}"""


def test_a_place_is_chosen_by_keyboard_or_mouse(visit):
    page = visit("/")
    page.evaluate(ATTACH)
    box = page.get_by_role("combobox", name="Trial")
    options = page.get_by_role("listbox", name="Trial").get_by_role("option")
    box.fill("portl")
    expect(options.first).to_contain_text("Oregon")
    box.press("ArrowDown")
    expect(box).to_have_attribute("aria-activedescendant", "trial-places-0")
    box.press("Enter")
    expect(box).to_have_value("Portland, Oregon, United States")
    expect(box).to_have_attribute("aria-expanded", "false")
    box.fill("四川成")
    options.filter(has_text="Chengdu").click()
    expect(box).to_have_value("成都市 (Chengdu), Sichuan, China")
    box.press("ArrowDown")
    expect(box).to_have_attribute("aria-expanded", "true")
    box.press("Escape")
    expect(options).to_have_count(0)
