from playwright.sync_api import expect

PAGE = """<html lang="en"><script id="words" type="application/json">{}</script>
<label for="trial">Trial</label><input id="trial">"""
ATTACH = """async () => {
  const { attachPlaceSearch } = await import("./static/place-search.js");
  attachPlaceSearch(document.getElementById("trial"));
}"""


def test_a_place_is_chosen_by_keyboard_or_mouse(chromium, client_of):
    client, page = client_of(), chromium.new_page()

    def answer(route):
        response = client.get(route.request.url)
        kind = response.headers["content-type"]
        route.fulfill(status=response.status_code, content_type=kind, body=response.content)

    page.route("**/*", answer)
    page.route(
        "http://localhost/", lambda route: route.fulfill(content_type="text/html", body=PAGE)
    )
    page.goto("http://localhost/")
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
