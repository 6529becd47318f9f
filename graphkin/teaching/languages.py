"""The words that head the columns of class tables, in the languages in which course systems are commonly used.

Each set has Moodle's words, and then others that Canvas, Blackboard, forms and lecturers use for the same thing.
"""

from __future__ import annotations

import unicodedata


def folded(text: str) -> str:
    """A text in small letters, without accents or punctuation, so that two spellings of it can be compared.

    >>> folded("Numéro d'étudiant (E-Mail)")
    'numero detudiant e mail'
    """
    kept = []
    for character in unicodedata.normalize("NFKD", text.casefold()):
        is_an_accent = "\u0300" <= character <= "\u036f"
        if not is_an_accent and character not in "'’":
            is_of_a_word = unicodedata.category(character)[0] in "LMN"  # A letter, a mark on one, or a number.
            kept.append(character if is_of_a_word else " ")
    return " ".join("".join(kept).split())


def _words(text: str) -> frozenset[str]:
    """The phrases of a list that has commas between them, each `folded`."""
    return frozenset(map(folded, text.split(",")))


FIRST_NAME = _words(
    "Vorname, Prénom, Nombre, Nombre(s), Nome, Primeiro nome, Nome próprio, Voornaam, Imię, Имя, Ім'я, Adı, 名, 名字,"
    "이름, Křestní jméno, Förnamn, Fornavn, Etunimi, Keresztnév, Prenume, Όνομα, Nama depan, Tên, الاسم الأول, שם פרטי"
)
LAST_NAME = _words(
    "Nachname, Nom, Nom de famille, Apellido, Apellidos, Apellido(s), Sobrenome, Apelido, Cognome, Cognoms, Achternaam,"
    "Nazwisko, Фамилия, Прізвище, Soyadı, Soyad, 姓, 姓氏, 성, Příjmení, Efternamn, Efternavn, Etternavn, Sukunimi,"
    "Vezetéknév, Επώνυμο, Επίθετο, Nama akhir, Nama belakang, Họ, الاسم الأخير, اسم العائلة, שם משפחה"
)
NAME = _words(
    "Vollständiger Name, Nom complet, Nombre completo, Nome completo, Naam, Volledige naam, Imię i nazwisko, ФИО, ПІБ,"
    "Ad Soyad, Adı Soyadı, 姓名, 氏名, 名前, 성명, Jméno, Namn, Navn, Nimi, Név, Nama, Họ và tên, Ονοματεπώνυμο, الاسم"
)
ID = _words(
    "ID-Nummer, Matrikelnummer, Numéro d'identification, Numéro d'étudiant, Número de ID, Número de identificação,"
    "Matrícula, Codice identificativo, Matricola, Studentnummer, Numer ID, Numer indeksu, Numer albumu,"
    "Индивидуальный номер, Идентификационный номер, Kimlik numarası, ID numarası, Öğrenci numarası, Öğrenci no, 学号,"
    "學號, IDナンバー, 学籍番号, 학번"
)
LOGIN = _words(
    "Anmeldename, Benutzername, Nom d'utilisateur, Nombre de usuario, Nome de usuário, Nome de utilizador,"
    "Identificação de usuário, Nome utente, Gebruikersnaam, Nazwa użytkownika, Логин, Имя пользователя, Kullanıcı adı,"
    "用户名, 帳號, ユーザ名, 사용자 아이디, Uživatelské jméno, Användarnamn, اسم المستخدم"
)
EMAIL = _words(
    "E-Mail-Adresse, Adresse de courriel, Courriel, Dirección de correo, Correo electrónico, Endereço de email,"
    "Endereço de e-mail, E-mailadres, Адрес электронной почты, Електронна пошта, E-posta adresi, 电子邮件地址,"
    "Email地址, 電子郵件信箱, メールアドレス, 이메일 주소, E-postadress"
)
STATE = _words(
    "State, Status, Grading status, Attempt status, État, Statut, Estado, Situação, Estat, Stato, Stan, Состояние,"
    "Стан, Durum, 状态, 狀態, 作答狀態, 状態, ステータス, 상태, Stav, Tila, Állapot, Κατάσταση, Trạng thái, الحالة"
)
STARTED = _words(
    "Started on, Started, Start time, Begonnen am, Begonnen, Commencé le, Commencé, Comenzado el, Comenzado,"
    "Iniciado em, Iniciada, Iniciado, Iniziato, Gestart op, Gestart, Rozpoczęto, Тест начат, Розпочато, Başlangıç,"
    "Başlama, 开始时间, 開始於, 開始, 開始日時, 시작 일시"
)
COMPLETED = _words(
    "Completed, Completion time, Submitted, Submitted on, Submitted at, Date submitted, Submission time, Beendet,"
    "Abgeschlossen, Abgegeben, Terminé, Soumis, Finalizado, Completado, Entregado, Enviado, Completo, Concluído,"
    "Terminada, Completato, Inviato, Voltooid, Ingeleverd, Zakończono, Ukończono, Завершено, Завершен, Tamamlandı,"
    "完成时间, 完成於, 受験完了, 完了日時, 완료됨"
)
TIME = _words(
    "Timestamp, Time, Date, Zeitstempel, Datum, Horodateur, Marca temporal, Fecha, Carimbo de data/hora, Tijdstempel,"
    "Informazioni cronologiche, Sygnatura czasowa, Отметка времени, Zaman damgası, 时间戳记, タイムスタンプ, 타임스탬프"
)
DURATION = _words(
    "Time taken, Duration, ElapsedTime, Verbrauchte Zeit, Dauer, Temps utilisé, Durée, Tiempo requerido, Duración,"
    "Tempo utilizado, Duração, Tempo impiegato, Durata, Gebruikte tijd, Wykorzystany czas, Затраченное время,"
    "Geçen süre, 耗时, 所要時間"
)
ATTEMPT = _words(
    "Attempt, Attempt number, Versuch, Tentative, Intento, Tentativa, Tentativo, Poging, Podejście, Próba, Попытка,"
    "Deneme, 尝试, 試行, Försök, Forsøk"
)
UNFINISHED = _words(
    "In progress, Overdue, Never submitted, Not started, Not yet started, Not submitted, Abandoned, Unfinished, Draft,"
    "Incomplete, Missing, In Bearbeitung, Überfällig, Nie abgeschlossen, Nie abgegeben, En cours, En retard,"
    "Jamais remis, En curso, En progreso, Atrasado, Nunca envió, Nunca presentado, Em progresso, Em andamento,"
    "Em curso, Nunca enviadas, Nunca submetida, In svolgimento, In corso, Fuori tempo massimo, Mai inviati,"
    "Mai inviato, Bezig, Te laat, Nooit ingestuurd, W toku, W trakcie, Nigdy nie wysłane, В процессе, Просроченные,"
    "Не отправленные, Devam ediyor, Hiç gönderilmedi, 进行中, 逾期, 从未提交, 進行中, 過期, 從未提交,"
    "期限切れ, 未送信, 진행 중"
)
"""The states of an attempt that was not handed in."""
AVERAGE = _words(
    "Gesamtdurchschnitt, Gruppendurchschnitt, Durchschnitt, Mittelwert, Moyenne globale, Moyenne générale, Moyenne,"
    "Promedio general, Promedio, Média geral, Média global, Media generale, Algemeen gemiddelde, Gemiddelde,"
    "Średnia ogólna, Ogólna średnia, Общее среднее, Genel ortalama, 总平均, 总体平均, 全平均, 전체 평균"
)
"""The labels of the row in which a course system gives the class's averages."""

# Each of the next three is followed by the question's number.
QUESTION = _words(
    "Question, Question text, Frage, Pregunta, Questão, Pergunta, Domanda, Vraag, Pytanie, Вопрос, Питання, Soru, 试题,"
    "题目, 问题, 試題, 問題, 질문, 문제, Úloha, Otázka, Fråga, Spørsmål, Spørgsmål, Kysymys, Kérdés, Întrebare,"
    "Ερώτηση, Soal, Pertanyaan, Câu hỏi, سؤال, السؤال, שאלה"
)
RESPONSE = _words(
    "Response, Answer, Antwort, Réponse, Respuesta, Resposta, Risposta data, Risposta, Antwoord, Odpowiedź, Ответ,"
    "Відповідь, Yanıt, Cevap, 回答, 作答, 解答, 응답, 답안, Odpověď, Svar, Vastaus, Válasz, Răspuns, Απάντηση, Respon,"
    "Jawaban, Câu trả lời, الإجابة, תשובה"
)
RIGHT_ANSWER = _words(
    "Right answer, Correct answer, Richtige Antwort, Réponse correcte, Bonne réponse, Respuesta correcta,"
    "Resposta correta, Resposta certa, Risposta giusta, Risposta corretta, Juist antwoord, Właściwa odpowiedź,"
    "Poprawna odpowiedź, Правильный ответ, Правильна відповідь, Doğru cevap, Doğru yanıt, 标准答案, 正确答案, 正確答案,"
    "正解, 정답, Správná odpověď, Rätt svar, الإجابة الصحيحة"
)

LOCALES = "en de fr es pt it nl pl ru uk tr ca cs sk sv da nb fi hu ro el bg hr sl sr lt lv et eu gl id vi ar he hi"
"""The languages whose names of months are known. Chinese, Japanese and Korean number theirs."""
