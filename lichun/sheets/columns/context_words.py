"""The words around a header's name, which tell whose value it is and of what event.

Each is a pattern for folded text. The lists are model-written; add to them freely.
"""

from lichun.parsing.text import any_of
from lichun.sheets.rows import remark_words

BIRTH = remark_words.BIRTH

# Another event than the birth, or where someone is now.
OTHER_EVENT = any_of(
    """appointment* appt visit* booking* booked reserv* meeting session* consult* interview* class
    lesson event order* purchase* payment* paid invoice* transaction* creat* updat* modif* edit*
    submi* regist* sign* join* enrol* hire* start* end ended finish* complet* expir* issue* sent
    receiv* arriv* depart* admi[st]* discharg* check* login log logged last latest seen contact
    call* follow* schedul* slot shift work* duration elapsed overtime deliver[yi]_(?:slot|zone)
    shipping billing mailing death died dod deceased passed burial buried funeral wedding marri*
    anniversar* bapti* graduat* retire* record* entry entered added report* export* exam* test*
    current* present now today home residen* liv(?:e|es|ing) address office device browser server
    system account profile invitee prefer* availab* response reply
    phone wake* sleep* bed* flight* train pick*up drop*off lunch break open* clos*
    ngay_(?:mat|gio_mat|kham|hen|tao|lap|nhap|vao|cap|cuoi|gui|dat|mua|xem|ky|den)
    gio_(?:mat|kham|hen|lam|vao|ra(?!_doi)|den|goi|hoc) nam_mat lich_hen hen dang_ky cap_nhat
    tham_gia qua_doi tu_tran tu_vong ket_hon hien_(?:tai|nay) noi_o cu_tru thuong_tru dia_chi
    lam_viec phat_sinh tu_van lien_he so_gio""",
    """[预預予][约約] 就[诊診] [来來到][访訪店院] [访訪][问問] 受[付診] [咨諮][询詢] 相談 鑑定
    面[试試談接] 登[记記录錄録] [注註][册冊] [报報]名 申[请請込] 提交 填[表报報] [录錄]入
    入[力会會职職社学學院住园] [创創][建立] 建[档檔立] 作成 更新 修改 送信 回答 下[单單]
    [订訂][单單] 注文 [购購][买買入] 付款 支[付払] [缴繳][费費] 消[费費] 交易 加入 [开開]始 [结結]束
    終了 到期 有效 [发發発]生 [签簽][到发發约約] 打卡 死亡 去世 逝世 [过過]世 往生 忌[日辰]
    [卒殁歿没] 命日 逝去 安葬 [结結]婚 婚[期礼禮] 挙式 [纪紀記]念 工作 工[时時] 勤務 [出退]勤
    [上下加]班 残業 [时時][长長] 所要 [课課] 上次 最[近后後終] [联聯][系繫絡络] 連絡 [现現][居在住]
    [当當]前 目前 居住 在住 住まい 常住 住[址所] 所在 [户戶][籍口] 本籍 收[货貨件] 配送 系[统統]
    [设設][备備] 排[盘盤] [测測]算 [记記][录錄録] [检檢検][查査] 希望 偏好 예약 방문 내원 진료 상담
    면접 접수 등록 가입 신청 작성 제출 수정 입력 입사 입학 주문 구매 결제 시작 종료 만료 발생 발급
    사망 별세 기일 제사 결혼 기념 근무 출근 퇴근 소요 수업 최근 연락 현재 거주 주소 본적 배송 희망
    선호 검사 受理 提出 届 申[报報] 신고
    [领領]取 生效 受け?取 수령
    [办辦]理 航班 起床 就[寝寢] 睡 기상 취침 항공""",
)

# The name of a list of dates that are no births.
DATED_EVENT = any_of(
    """appointments? bookings? reservations? anniversar* weddings? married_on deaths?
    death_dates? memorials?
    funerals? (?:hire|start|joining|visit|due)_dates? visits interviews? schedule holidays
    ngay_(?:gio(?!_sinh)|mat|cuoi|hen|kham|vao_lam) lich_(?:hen|kham) ky_niem gio_chap""",
    """忌[日辰] 命日 祭日 [殁歿没]年
    (?:死亡|去世|逝世|[结結]婚|入[职職社]|到[职職]|就[诊診]|来店)(?:日|[时時])
    [纪紀記]念日 [预預予][约約] 日程 [预預][产產]期 기일 제사 기념일 입사일 사망일 예약 일정""",
)

# These tell of something else even beside the words "date of birth".
NEVER_THE_BIRTH = any_of(
    """due expected next upcoming this_year party remind* celebrat* observ* greeting* gift* weight
    latitude lat weekday age hospital du_(?:sinh|kien) nam_nay to_chuc mung vi_do""",
    """[预預][产產计計] 予定 今年 明年 下次 次回 提醒 [庆慶]祝 祝[いう福]
    (?:誕生日?|生日)[会會宴] 파티 잔치
    (?<![问問听聽查对對核])[过過](?![世去])
    [礼禮][物品] [体體]重 [纬緯]度 星期 曜日 年[龄齡齢] [医醫病]院 예정 올해 다음 알림 축하 챙[기김]
    [쇠쇰] 체중 위도 요일 병원""",
)

# A person who is mentioned for the sake of the row's own.
RELATIVE = any_of(
    """mother* father* mom mum dad parent* spouse* partner* guardian* emergency kin sibling* friend*
    grand(?:mother|father|parent|ma|pa)* brother* sister* dependen* beneficiar*
    (?:cua_)?(?:cha|bo|me) phu_huynh san_phu vo_chong
    nguoi_(?:than|yeu|giam_ho)""",
    """[父母][亲親]? [产產産孕妊][妇婦] 산모 [妈媽爸]+ 配偶者? 伴[侣侶] 家[长長属屬] [监監][护護]人
    ママ パパ お[母父]さ[んま]
    [对對][方象] [爱愛]人 保護者 お?相手 パートナー 배우자 보호자 상대방? 부모 [부모]친 아버지
    어머니 엄마 아빠 [爷爺奶]{2} 祖[父母] 할[머아]버?[니지]""",
)
ONE_OF_A_COUPLE = any_of(
    "husband* wife wives bride* groom* his her vo chong co_dau chu_re",
    "[男女]方 丈夫 妻子? 夫 太太 先生 老[公婆] 新[郎娘婦] 남편 아내 부인 신[랑부]",
)

CHILD = any_of(
    "sons? daughters? child* kids? baby babies infant* newborn* neonat* pets? con be tre",
    """[儿兒]子 女[儿兒] 子女 孩子 小孩 [宝寶]{2} [婴嬰幼][儿兒] 新生[儿兒児]
    [宠寵]物 息子 子供 子ども お子
    児 赤ちゃん ペット 아들 딸 자녀
    아동 아기 아이(?!디) 신생아 반려""",
)

# The row's own person.
SUBJECT = any_of(
    """customer* client* patient* user* member* employee* student* staff person applicant* subject
    native self my khach(?:_hang)? nhan_vien hoc_sinh sinh_vien thi_sinh benh_nhan""",
    """客[户戶人] [顾顧]客 お客様 [会會][员員] [员員]工 社員 [学學考]生
    患者 用[户戶] ご?本人 命主
    [缘緣]主 고객 회원 직원 학생 환자 본인""",
)

# Words that say nothing of the column.
FILLER = any_of(
    """the of at in on and or s is it was were are be do did you your what which when where please
    enter if known exact actual full local optional required approx* info* details? data value text
    str string iso format fields? properties attributes type flag yn cd use ban cua la vao luc nao
    real true thuc_te that khi va theo vui_long nhap ghi de du der""",
    """您的? 你的? 是否 是 的 哪[一天里裡儿]* 什[么麼]([时時]候)?
    [请請](?:[问問]|填[写寫]?|[输輸]入)? 必填 [选選]填 具[体體] [准準精][确確] [详詳][细細] [当當]地
    [及和与與按为為于於在] 信息 [资資][料訊] 情報 [类類]型 標[记記志誌] 标[记志] 代[码碼] フラグ
    コード との 現地 あなた を?(?:入力|教え)[ぁ-ん]* いつ どこ ですか [のはごおを] 코드 정보 정확한
    현지 여부 구분 기준 언제 어디 입력 [의은는을를] 真[实實] [实實][际際] 実際 本当 실제 진짜""",
)

# Headers that tell what a table is about, and so what its plain "Date" and "Time" may be.
WORK_OR_RACE = any_of(
    """rate pay wage* salary overtime shift project task distance pace laps? rank* bib finish* race
    score speed splits? luong ca_lam thanh_tich cu_ly xep_hang""",
    """[时時][薪給] 工[资資] 薪[资資水] 給与 成[绩績] 名次 排名 順位 距[离離] 配速 [种種]目 시급
    급여 순위 종목""",
)
BOOKINGS = any_of(
    """appointment* appt booking* service doctor dentist therapist stylist teacher room treatment
    procedure visit* purpose event exam clinic ward dose seat
    bac_si dich_vu giao_vien""",
    """[预預予][约約] [医醫][生师師] 科室 老[师師] 担当 服[务務] 考[场場] 座位
    [来來][访訪店院] 예약 담당 방문""",
)
SALES = any_of(
    "item product amount price qty quantity total fee so_tien san_pham",
    "商品 金[额額] [单單単][价價価] [数數]量 상품 금액 수량",
)
ACTIVITY = f"{WORK_OR_RACE}|{BOOKINGS}|{SALES}"
PERSONAL = any_of(
    """e-?mail phone mobile tel notes? remarks? comments? age zodiac blood sdt dien_thoai ghi_chu
    tuoi""",
    """[电電][话話] 手[机機] [邮郵]箱 微信 [备備][注註考] 年[龄齡齢] 生肖 [属屬]相 星座 血液?型 民族
    メール 전화 연락처 이메일 비고 메모 나이 띠 혈액형""",
)
"""What any list of people may hold, and which has no time of its own."""
REMARKS = any_of(
    """notes? remarks? comments? memo description details? info* other extra additional anything
    tags? ghi_chu chu_thich luu_y ghi_them khac""",
    """[备備附][注註考] [说說]明 [补補][充足] 其[他它] 留言 メモ 注記 摘要 特記 コメント
    비고 메모 참고 특이 기타""",
)
RESIDENCE = any_of(
    "current* residen* lives? living home address locale language login ip hien_(?:tai|nay) noi_o",
    "[现現][居住] 居住 住[址所] 常住 所在 [语語]言 言語 登[录錄入] 거주 주소 현재 언어",
)
"""What tells where someone is now, as a plain "Time zone" or "Longitude" after it may."""
NEWBORNS = any_of("weight apgar can_nang", "[体體]重 체중")
AGE = any_of("age tuoi", "年[龄齡齢] [岁歲歳] 나이 연령")
TIME_UNKNOWN = any_of(
    "unknown not_known unsure no khong_(?:ro|biet|nho)", "不[详詳明知清确確] 未知 모름 미상 모르"
)
TIME_DOUBTED = any_of(
    """unknown not_(?:known|sure|exact) unsure guess* rough estimat* approx* placeholder default
    khong_(?:ro|biet|nho|chac|chinh_xac) uoc""",
    "不[详詳明知清确確准準] 未知 [记記]不 曖昧 推定 모름 미상 모르 불확실 부정확",
)
ACCURACY = any_of(
    "accura* precis* certainty confidence chinh_xac", "[准準][确確]度 精度 確度 정확도"
)
TIME_KNOWN = any_of("known knows? has", "知道 已知")
PREFERRED = any_of("prefer* seeking looking wanted", "希望 偏好 期望 [择擇]偶 희망 선호")
